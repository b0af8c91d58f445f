// Package interop checks the provider and the emulator against software that
// others wrote: the AWS CLI, boto3, moto, hashicorp/aws, AWS's JavaScript
// libraries and Chromium. Run it with make interop, which installs them.
package interop
