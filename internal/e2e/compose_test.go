package e2e

import (
	"encoding/json"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/golang-jwt/jwt/v5"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/tools/daemon"
)

// The binary stands in for the image, so that no container engine is needed.
func TestTheComposeExample(t *testing.T) {
	t.Parallel()
	dockerfile := string(Must(os.ReadFile(filepath.Join(acctest.Tools.Root, ".release", "Dockerfile")))(t))
	compose := string(Must(os.ReadFile(filepath.Join(acctest.Tools.Root, "examples", "compose", "compose.yaml")))(t))
	entrypoint, health := listAfter(t, dockerfile, `ENTRYPOINT`), listAfter(t, dockerfile, `HEALTHCHECK .* CMD`)
	command := listAfter(t, compose, `  cognito:\n(?:    .*\n)*    command:`)
	Equal(t, health[0], entrypoint[0])
	Contains(t, dockerfile, " "+entrypoint[0]+" USER 65532")
	Contains(t, strings.Join(entrypoint, " "), "--listen 0.0.0.0:9229")
	Contains(t, compose, `"127.0.0.1:9229:9229"`, "- cognito:/data ", "condition: service_healthy")

	volume, args := t.TempDir(), slices.Concat(entrypoint[1:], command)
	outside := strings.NewReplacer("0.0.0.0:9229", "127.0.0.1:0", "/data/", volume+"/")
	for i, arg := range args {
		args[i] = outside.Replace(arg)
	}
	d := Must(daemon.Start(exec.CommandContext(t.Context(), acctest.Tools.Binary, args...)))(t)
	defer d.Kill()
	run(t, volume, nil, slices.Concat([]string{acctest.Tools.Binary}, health[1:], []string{"--listen", strings.TrimPrefix(d.URL, "http://")})...)

	p := Attach(t, d.URL).Default()
	p.Confirmed("ann")
	var claims jwt.RegisteredClaims
	_, _, err := jwt.NewParser().ParseUnverified(*Must(p.SignIn("ann", Password))(t).AuthenticationResult.IdToken, &claims)
	Equal(t, err, nil)
	Equal(t, claims.Issuer, "http://cognito:9229/"+p.ID)
	Contains(t, p.Send(http.MethodGet, "/"+p.ID+"/.well-known/openid-configuration", "").Body, `"issuer":"`+claims.Issuer+`"`)
	Contains(t, compose, "COGNITO_ISSUER: "+claims.Issuer+" ", "COGNITO_CLIENT_ID: "+p.ClientID+" ")
	Must(os.Stat(filepath.Join(volume, "emulator.db")))(t)
}

// listAfter returns the JSON array that ends the line which pattern starts.
func listAfter(t *testing.T, text, pattern string) (list []string) {
	t.Helper()
	match := regexp.MustCompile(`(?m)^` + pattern + ` (\[.*\])$`).FindStringSubmatch(text)
	if match == nil {
		t.Fatalf("no list follows %s in:\n%s", pattern, text)
	}
	Equal(t, json.Unmarshal([]byte(match[1]), &list), nil)
	return list
}
