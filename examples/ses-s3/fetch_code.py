"""Prints the newest mail that SES has put in S3 for the user who is signing up.

Usage: fetch_code.py BUCKET PREFIX
"""

import os
import sys
from datetime import datetime, timedelta
from email import message_from_bytes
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
    raw = s3.get_object(Bucket=bucket, Key=item["Key"])["Body"].read()
    addresses = getaddresses(message_from_bytes(raw).get_all("To", []))
    if recipient in (address.lower() for _, address in addresses):
        sys.stdout.buffer.write(raw)  # the provider reads MIME
        break
