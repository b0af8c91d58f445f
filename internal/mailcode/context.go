package mailcode

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// keywords name a code, and hints only speak of what it is for.
const hints = `password|verif|confirm|\benter\b|\buse\b|\btype\b`

const keywords = `code|c[oó]digo|codice|\bkod|\botp\b|\bpin\b|код|コード|验证码|驗證碼|인증|코드|رمز|קוד|कोड|mã`

// These are matched against the text just before a number, or just after it.
var (
	// lastKeyword has no other number between it and this one, but for a short one such as "6-digit".
	lastKeyword = regexp.MustCompile(`(?is)^.*(?:` + keywords + `)(\D*(?:\d{1,3}\D+){0,2})$`)
	lastHint    = regexp.MustCompile(`(?i)(?:` + hints + `)\D{0,60}$`)
	nextKeyword = regexp.MustCompile(`(?i)^[^\d.!\n]{0,40}(?:` + keywords + `|verif|confirm)`)
	// beingVerified makes a label such as "account" the thing that the code is for.
	beingVerified = regexp.MustCompile(`(?i)(?:verif|confirm|activat)\w*(?: [a-z]+){1,3}[ \x1f:]*$`)
	otherLabel    = regexp.MustCompile(`(?i)(?:\b(?:zip|post(?:al)?|area|promo(?:tion(?:al)?)?|discount|coupon|voucher|referral|sort|error)[ -]?code|` +
		`code postal|c[oó]digo postal|, pin(?: ?code)?|\b(?:ref|reg|tel)\.|` +
		`\b(?:order|invoice|ticket|case|ref(?:erence)?|customer|account|member|company|reg(?:istration|istered)?|box|suite|tel|phone|call|fax|id)\b` +
		`(?: (?:no\.?|number|id))?)(?: is)?[ \x1f:#]*$`)

	// glued text makes the digits part of a word, a time, a sum or an address.
	gluedBefore = regexp.MustCompile(`(?:[A-Za-z$€£+]|\w_|\d[.,:/])$`)
	gluedAfter  = regexp.MustCompile(`^(?:[A-Za-z%]|_\w|[.,:/]\d|[\w.+-]*@)`)
	// joined text makes them, as a rule, part of an ID or a colour.
	joinedBefore = regexp.MustCompile(`(?:\w-|#)$`)
	joinedAfter  = regexp.MustCompile(`^-\w`)
)

// judge scores a number by the text round it, and reports whether it can be a code at all.
func judge(before, after string) (score int, possible bool) {
	near := before[max(0, len(before)-4):]
	if gluedBefore.MatchString(near) || gluedAfter.MatchString(after) {
		return 0, false
	}
	if joinedBefore.MatchString(near) || joinedAfter.MatchString(after) {
		score += inLongerToken
	}
	if isEdge(strings.TrimRight(before, " "), strings.HasSuffix) && isEdge(strings.TrimLeft(after, " ."), strings.HasPrefix) {
		score += onItsOwn
	}
	if otherLabel.MatchString(before) && !beingVerified.MatchString(before) {
		return score + afterOtherLabel, true
	}
	support := 0
	if between := lastKeyword.FindStringSubmatch(before); between != nil {
		// A sentence that has ended says less of what follows, unless that stands alone.
		support = afterKeyword - utf8.RuneCountInString(between[1])/3
		if score < onItsOwn && strings.ContainsAny(between[1], ".!?") {
			support -= afterKeyword / 2
		}
	}
	if lastHint.MatchString(before) {
		support = max(support, afterHint)
	}
	if nextKeyword.MatchString(after) {
		support = max(support, beforeKeyword)
	}
	return score + max(support, 0), true
}

func isEdge(text string, has func(string, string) bool) bool {
	return text == "" || has(text, "\n") || has(text, seam)
}
