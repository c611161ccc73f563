package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/nullstep-go/nullstep/scenes/imaging"
	"github.com/nullstep-go/nullstep/solver"
)

// restoreReport has the keys of report, without its vectors of millions of entries. They are a released
// format; see docs/images.md.
type restoreReport struct {
	Status             solver.Status `json:"status"`
	Reason             string        `json:"reason,omitempty"`
	Method             string        `json:"method"`
	Gamma              float64       `json:"gamma"`
	Output             string        `json:"output,omitempty"`
	Width              int           `json:"width"`
	Height             int           `json:"height"`
	Planes             int           `json:"planes"`
	Weight             float64       `json:"weight"`
	Objective          float64       `json:"objective"`
	Gap                float64       `json:"gap"`
	Residual           *float64      `json:"residual"`
	Epsilon            *float64      `json:"epsilon"`
	Iterations         int           `json:"iterations"`
	ExtragradientSteps int           `json:"extragradient_steps"`
	NullSteps          int           `json:"null_steps"`
	InnerIterations    int           `json:"inner_iterations"`
	Evaluations        int           `json:"evaluations"`
	Seconds            float64       `json:"seconds"`
}

func newRestoreReport(method string, r imaging.Result, elapsed time.Duration) restoreReport {
	return restoreReport{
		Status: r.Run.Status, Reason: r.Run.Reason, Method: method, Gamma: r.Run.Gamma,
		Width: r.Picture.Width, Height: r.Picture.Height, Planes: len(r.Picture.Planes),
		Weight: r.Weight, Objective: r.Objective, Gap: r.Gap, Residual: finite(r.Run.Residual), Epsilon: finite(r.Run.Epsilon),
		Iterations: r.Run.Iterations, ExtragradientSteps: r.Run.ExtragradientSteps, NullSteps: r.Run.NullSteps,
		InnerIterations: r.Run.InnerIterations, Evaluations: r.Run.Evaluations, Seconds: elapsed.Seconds(),
	}
}

func (r restoreReport) print(out io.Writer, asJSON bool) error {
	if asJSON {
		return json.NewEncoder(out).Encode(r)
	}
	var text strings.Builder
	line := func(name, value string) { fmt.Fprintf(&text, "%-12s %s\n", name, value) }
	line("status", strings.TrimSuffix(string(r.Status)+": "+r.Reason, ": "))
	line("method", fmt.Sprintf("%s, γ = %.6g", r.Method, r.Gamma))
	line("weight", fmt.Sprintf("%.3g", r.Weight))
	line("objective", fmt.Sprintf("%.10g", r.Objective))
	line("gap", fmt.Sprintf("%.3g of the objective", r.Gap))
	line("steps", fmt.Sprintf("%d (%d extragradient, %d null)", r.Iterations, r.ExtragradientSteps, r.NullSteps))
	line("evaluations", fmt.Sprintf("%d of F₂", r.Evaluations))
	line("seconds", fmt.Sprintf("%.3g", r.Seconds))
	if r.Output != "" {
		line("wrote", fmt.Sprintf("%s, %d×%d", r.Output, r.Width, r.Height))
	}
	_, err := io.WriteString(out, text.String())
	return err
}
