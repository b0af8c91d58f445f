#!/bin/sh
# Usage: sh with-test-users.sh COMMAND...
# Starts the emulator, applies this module to it, and runs COMMAND with
# AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER, TEST_USERNAME and TEST_PASSWORD set.
# Run terraform init here first.
set -eu

module=$(dirname "$0")
scratch=$(mktemp -d)
terraform=${TERRAFORM:-terraform}

# terraform init has put the provider, which is also the emulator, here.
emulator=$(ls "$module"/.terraform/providers/terraform.local/local/cognito/*/*/terraform-provider-cognito* | tail -n 1)
"$emulator" emulator --listen 127.0.0.1:0 >"$scratch/log" &
pid=$!
trap 'kill $pid; rm -rf "$scratch"' EXIT

until url=$(grep -so -m 1 'http://[0-9.:]*' "$scratch/log"); do
  kill -0 $pid
  sleep 0.1
done
export AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER="$url"

"$terraform" -chdir="$module" apply -auto-approve
TEST_PASSWORD=$("$terraform" -chdir="$module" output -raw password)
export TEST_USERNAME=ci-admin TEST_PASSWORD
"$@"
