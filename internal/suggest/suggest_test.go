package suggest

import "testing"

func TestNearest(t *testing.T) {
	candidates := []string{"Scan", "Span", "Update"}
	for word, want := range map[string]string{"UPDTE": "Update", "span": "Span", "san": "Scan"} {
		if got := Nearest(word, candidates); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", word, got, want)
		}
	}
	if got := Nearest("scan", nil); got != "" {
		t.Errorf("with no candidates, got %q", got)
	}
}
