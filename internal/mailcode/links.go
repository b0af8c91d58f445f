package mailcode

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// maxWrappings is how many trackers and scanners a link may have passed through.
const maxWrappings = 5

var (
	// confirmationLink is that of a pool that verifies by link.
	confirmationLink = regexp.MustCompile(`[?&;]confirmation_code=(\w+)`)
	// verifyingLink is one that a custom message makes to the application.
	verifyingLink = regexp.MustCompile(`(?i)verif|confirm|activat`)
	// inLink finds six digits, with a parameter that names them a code, or the hyphen of an ID.
	inLink = regexp.MustCompile(`(?i)(?:((?:code|otp|token|pin)=)|(-)|\b)(\d{6})\b`)

	percentEscape = regexp.MustCompile(`%[[:xdigit:]]{2}`)
	// dashEscape is Proofpoint's.
	dashEscape  = regexp.MustCompile(`-[[:xdigit:]]{2}`)
	encodedPart = regexp.MustCompile(`[\w+-]{40,}`)
)

// unwrap returns a link with the links inside it decoded. It fetches nothing, so
// a tracker that keeps the address to itself hides the code.
func unwrap(address string) string {
	for range maxWrappings {
		if confirmationLink.MatchString(address) {
			break
		}
		next := percentEscape.ReplaceAllStringFunc(address, unescape)
		if strings.Contains(next, "urldefense") && strings.Contains(next, "-3A__") {
			next = strings.ReplaceAll(dashEscape.ReplaceAllStringFunc(strings.ReplaceAll(next, "_", "/"), unescape), "urldefense", "")
		}
		next = encodedPart.ReplaceAllStringFunc(next, func(part string) string {
			if decoded, ok := fromBase64(part); ok {
				return strings.ReplaceAll(decoded, `\u0026`, "&")
			}
			return part
		})
		if next == address {
			break
		}
		address = next
	}
	return address
}

func unescape(escape string) string {
	b, _ := strconv.ParseUint(escape[1:], 16, 8) // it is two hex digits
	return string([]byte{byte(b)})
}

// LinkCode returns the code in the first confirmation link, or "".
func (m *Mail) LinkCode() string {
	for _, l := range slices.Concat(m.links, m.passages) {
		if found := confirmationLink.FindStringSubmatch(unwrap(l.text)); found != nil {
			return found[1]
		}
	}
	return ""
}

func (r *ranking) addLink(l passage) {
	address := unwrap(l.text)
	if found := confirmationLink.FindStringSubmatch(address); found != nil {
		r.add(found[1], inConfirmationLink, l.setting)
		return
	}
	verifies := verifyingLink.MatchString(address)
	for _, found := range inLink.FindAllStringSubmatch(address, maxCandidates) {
		switch {
		case found[1] != "":
			r.add(found[3], inOwnLink, l.setting)
		case found[2] == "" && verifies:
			r.add(found[3], inVerifyingLink, l.setting)
		default:
			r.add(found[3], inOtherLink, l.setting)
		}
	}
}
