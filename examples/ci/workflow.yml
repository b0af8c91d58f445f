# Copy this to .github/workflows/, and this directory to test-users/. Set the
# repository variable COGNITO_PROVIDER_REPOSITORY to the provider's git URL.
name: Test
on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version: "1.26"
      - uses: hashicorp/setup-terraform@v3
        with:
          terraform_wrapper: false

      - name: Install the provider
        env:
          REPOSITORY: ${{ vars.COGNITO_PROVIDER_REPOSITORY }}
        run: |
          git clone --depth 1 "$REPOSITORY" "$RUNNER_TEMP/provider"
          make -C "$RUNNER_TEMP/provider" install
          go -C "$RUNNER_TEMP/provider" install .

      - name: Test the module on the embedded emulator
        run: |
          terraform -chdir=test-users init
          terraform -chdir=test-users test

      - name: Test the application against a running emulator
        run: |
          terraform-provider-cognito emulator exec -- sh -ec '
            terraform -chdir=test-users apply -auto-approve
            TEST_PASSWORD=$(terraform -chdir=test-users output -raw password) make test'
