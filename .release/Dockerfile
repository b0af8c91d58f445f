# The emulator's image. The context holds one binary for each platform, as in
# linux/amd64/terraform-provider-cognito_v1.2.3: GoReleaser and make image lay it out so.

# Without a shell, this is how to get an empty directory to give to the user.
FROM scratch AS empty
WORKDIR /data

FROM scratch
ARG TARGETPLATFORM
COPY --from=empty --chown=65532:65532 /data /data
COPY --chmod=755 $TARGETPLATFORM/terraform-provider-cognito* /terraform-provider-cognito
USER 65532:65532
WORKDIR /data
EXPOSE 9229
HEALTHCHECK --interval=2s --timeout=5s --start-period=10s CMD ["/terraform-provider-cognito", "emulator", "health"]
# The address is here and not in CMD, which a user's own flags would replace.
ENTRYPOINT ["/terraform-provider-cognito", "emulator", "--listen", "0.0.0.0:9229"]
