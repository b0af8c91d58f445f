# Gives "0Bi8JmW2EfRFR6gv0YcWJjnoBYAcw9BpdeUbz2iKPRI=".
output "secret_hash" {
  value = provider::cognito::secret_hash("alice", "1example23456789", "examplesecret")
}
