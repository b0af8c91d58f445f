# Builds what make dist builds and the container image, signs the checksums, and publishes the release.
version: 2
project_name: terraform-provider-cognito

builds:
  - binary: "{{ .ProjectName }}_v{{ .Version }}"
    env: [CGO_ENABLED=0]
    flags: [-trimpath]
    ldflags: ["-s -w -X main.version={{ .Version }}"]
    mod_timestamp: "{{ .CommitTimestamp }}"
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]

archives:
  - formats: [zip]
    name_template: "{{ .ProjectName }}_{{ .Version }}_{{ .Os }}_{{ .Arch }}"
    files: [none*]

checksum:
  algorithm: sha256
  name_template: "{{ .ProjectName }}_{{ .Version }}_SHA256SUMS"
  extra_files: &manifest
    - glob: terraform-registry-manifest.json
      name_template: "{{ .ProjectName }}_{{ .Version }}_manifest.json"

# The Registry wants a detached, binary signature by an RSA key.
signs:
  - artifacts: checksum
    args: [--batch, --local-user, "{{ .Env.GPG_FINGERPRINT }}", --output, "${signature}", --detach-sign, "${artifact}"]

# A release pushes the image, so it has one only if IMAGE says where to. A snapshot keeps it local.
dockers_v2:
  - dockerfile: .release/Dockerfile
    disable: '{{ not (or .IsSnapshot (isEnvSet "IMAGE")) }}'
    images: ['{{ if isEnvSet "IMAGE" }}{{ .Env.IMAGE }}{{ else }}{{ .ProjectName }}{{ end }}']
    tags: ["{{ .Version }}", "{{ if not .Prerelease }}latest{{ end }}"]
    platforms: [linux/amd64, linux/arm64]
    labels:
      org.opencontainers.image.version: "{{ .Version }}"
      org.opencontainers.image.revision: "{{ .FullCommit }}"

release:
  extra_files: *manifest

changelog:
  disable: true
