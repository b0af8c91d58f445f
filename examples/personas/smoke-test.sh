#!/bin/sh
# Stands in for your own test, which would send ID_TOKEN to your API. This one
# checks that the token names the persona's tenant.
set -eu

payload=$(printf '%s' "$ID_TOKEN" | cut -d. -f2 | tr '_-' '/+')
while [ $((${#payload} % 4)) -ne 0 ]; do payload="$payload="; done
printf '%s' "$payload" | base64 -d | grep -qF "\"custom:tenant\":\"$TENANT\""
