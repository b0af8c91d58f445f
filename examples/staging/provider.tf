# For AWS, put provider.tf.aws in this file's place.
provider "cognito" {
  emulator = {
    seed_files = ["seeds/pool.json", "seeds/client.json", "seeds/groups.json"]
  }
}
