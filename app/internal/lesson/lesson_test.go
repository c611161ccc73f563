package lesson

import (
	"strings"
	"testing"
)

func FuzzLessonText(f *testing.F) {
	f.Add("id: a\nsetup: at=1\ntext: [[steps=4]] of [[work\nwrong: x\nright: y\ngoal: null < 2 work\n")
	f.Add("right: x\nwhat: y")
	f.Fuzz(func(t *testing.T, text string) {
		if filled := Fill(text, func(string) string { return "" }); len(filled) > len(text) || !strings.Contains(text, "[[") && filled != text {
			t.Errorf("it is filled in as %q", filled)
		}
		l, unknown := parse(text)
		if l == nil {
			if unknown == "" || !strings.Contains(text, unknown) {
				t.Errorf("it is refused for the line %q", unknown)
			}
			return
		}
		for _, page := range l.Pages {
			if page.Answer > len(page.Choices) {
				t.Errorf("the answer is choice %d of %d", page.Answer, len(page.Choices))
			}
			if Hold(append(page.Goal, "1 > 2"), func(string) float64 { return 1 }) {
				t.Error("a false goal holds")
			}
		}
	})
}
