"""Prints the newest mail that SES has put in S3 for the user who is signing up.

Usage: fetch_code.py BUCKET PREFIX
"""

import os
import re
import sys
from datetime import datetime, timedelta
from email import message_from_bytes, policy
from email.utils import getaddresses

import boto3

bucket, prefix = sys.argv[1:]
recipient = os.environ["COGNITO_DESTINATION"].lower()
# Allow for S3's clock being a little behind ours.
since = datetime.fromisoformat(os.environ["COGNITO_SENT_AFTER"].replace("Z", "+00:00")) - timedelta(seconds=5)

s3 = boto3.client("s3")
pages = s3.get_paginator("list_objects_v2").paginate(Bucket=bucket, Prefix=prefix)
recent = [item for page in pages for item in page.get("Contents", []) if item["LastModified"] >= since]

for item in sorted(recent, key=lambda item: item["LastModified"], reverse=True):
    mail = message_from_bytes(s3.get_object(Bucket=bucket, Key=item["Key"])["Body"].read(), policy=policy.default)
    body = mail.get_body(("plain", "html"))
    if body and recipient in (address.lower() for _, address in getaddresses(mail.get_all("To", []))):
        # Leave out styles and tags other than links: a colour can look like a code.
        print(re.sub(r"(?is)<style.*?</style>|<(?!a\s)[^>]*>", " ", body.get_content()))
        break
