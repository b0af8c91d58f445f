// Package soak holds the model test. It draws sequences of edits, faults and
// interrupts, runs them under the real Terraform CLI, and after every step
// holds the pool to what the provider promises.
package soak
