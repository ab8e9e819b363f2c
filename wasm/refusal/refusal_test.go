package refusal

import "testing"

func TestQuoteShowsWhatATerminalWouldObey(t *testing.T) {
	for text, want := range map[string]string{
		"a\nYES":         `“a\nYES”`,
		"\x1b[2K\rYES":   `“\x1b[2K\rYES”`,
		"a\u202eb\u2066": `“a\u202eb\u2066”`,
		"\u009b\u2028":   `“\u009b\u2028”`,
		"größe \\ 矩阵":    `“größe \ 矩阵”`,
		"\xff":           `“?”`,
	} {
		if got := Quote(text); got != want {
			t.Errorf("Quote(%q) = %s, want %s", text, got, want)
		}
	}
}
