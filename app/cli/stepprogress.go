package cli

import (
	"fmt"
	"io"
	"time"

	"github.com/nullstep-go/nullstep/solver"
)

// stepProgress reports a run every two seconds, so a short run says nothing.
func stepProgress(w io.Writer) func(*solver.Step) {
	start := time.Now()
	last := start
	return func(s *solver.Step) {
		if time.Since(last) > 2*time.Second {
			last = time.Now()
			_, _ = fmt.Fprintf(w, "nullstep: %.0f s, step %d, residual %.2g\n", last.Sub(start).Seconds(), s.K, s.Residual)
		}
	}
}
