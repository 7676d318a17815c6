// Package text exercises strings, runes and formatting.
package text

import (
	"fmt"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# decoding\n"
	decoding(t)
	t.text += "# slicing\n"
	slicing(t)
	t.text += "# ordering\n"
	ordering(t)
	t.text += "# copying\n"
	copying(t)
	t.text += "# formatting\n"
	formatting(t)
	return t.text
}

type name string

func (n name) String() string { return "<" + string(n) + ">" }

func decoding(t *transcript) {
	for _, s := range []string{"", "aé世😀", "\xff\xc3", "a\xe4\xb8z", "\xed\xa0\x80", "\xc0\x80", "a\x00b"} {
		var seen []int
		for i, r := range s {
			seen = append(seen, i, int(r))
		}
		t.log(len(s), seen, []byte(s), []rune(s), string([]rune(s)) == s, string([]byte(s)) == s)
	}
	for _, r := range []rune{0, 'é', -1, 0xd800, 0x10ffff, 0x110000} {
		t.log([]byte(string(r)), []byte(string([]rune{r, 'x'})))
	}
}

func slicing(t *transcript) {
	s, low, high := "héllo", 2, 7
	t.log(s[0], s[low], s[:1], s[3:], s[6:] == "", []byte(s[:low]), s[3:][1:2])
	t.try("index", func() { t.log(s[high-1]) })
	t.try("negative", func() { t.log(s[low-3]) })
	t.try("high", func() { t.log(s[:high]) })
	t.try("inverted", func() { t.log(s[low : low-1]) })
}

func ordering(t *transcript) {
	words := []string{"", "b", "a", "ab", "\xff", "Z"}
	for _, a := range words {
		var order []bool
		for _, b := range words {
			order = append(order, a < b, a <= b, a > b, a >= b, a == b, min(a, b) == a, max(a, b) == a)
		}
		t.log(order)
	}
	built := words[2] + words[1]
	t.log(built == "ab", any(built) == any("ab"), map[string]int{"ab": 1}[built], built[:0] == words[0])
}

func copying(t *transcript) {
	b := []byte("abc")
	s := string(b)
	b[0] = 'x'
	again := []byte(s)
	again[1] = 'y'
	t.log(s, string(b), string(again))
	t.log(copy(b, "12345"), string(append(b[:1], "é"...)))
	t.log([]byte(s[:0]) == nil, []rune(s[:0]) == nil, string([]byte(nil)) == "")
	type bytes []byte
	t.log(string(name(bytes(name(s)))))
}

func formatting(t *transcript) {
	t.log(fmt.Sprintf("%d|%5d|%-5d|%05d|%x|%b|%c|%q|%%", -1, int8(-2), uint16(3), 4, 255, uint8(5), 'é', "a\n"))
	t.log(fmt.Sprintf("%.2f|%g|%t|%v|%*d|%[1]v", 1.005, float32(0.1), true, [][]int{{1}, nil}, 3, 4))
	t.log(fmt.Sprint(1, 2, "a", 3, "b", "c", false), name("n"), []string{"a", ""}, []bool(nil), nil)
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }

// try records whether f panics, but not the text, which may differ.
func (t *transcript) try(name string, f func()) {
	defer func() { t.log(name, "panics:", recover() != nil) }()
	f()
}
