"""Pages through users with boto3."""

import boto3

POOL = "us-east-1_Emulator1"
cognito = boto3.client("cognito-idp")

names = [f"user{n}" for n in range(150)]
for name in names:
    cognito.admin_create_user(UserPoolId=POOL, Username=name, MessageAction="SUPPRESS")
    cognito.admin_add_user_to_group(UserPoolId=POOL, Username=name, GroupName="testers")

for operation, arguments in [("list_users", {}), ("list_users_in_group", {"GroupName": "testers"})]:
    pages = [page["Users"] for page in cognito.get_paginator(operation).paginate(UserPoolId=POOL, **arguments)]
    assert [len(page) for page in pages] == [60, 60, 30], operation
    assert sorted(user["Username"] for page in pages for user in page) == sorted(names), operation
    assert pages[0][0]["UserCreateDate"].year >= 2026

print(f"paged through {len(names)} users")
