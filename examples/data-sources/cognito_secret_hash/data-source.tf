data "cognito_secret_hash" "ann" {
  username      = "ann"
  client_id     = "emulatorsecretclient000001"
  client_secret = "emulatorclientsecret0000000001"
}

output "secret_hash" {
  value     = data.cognito_secret_hash.ann.secret_hash
  sensitive = true
}
