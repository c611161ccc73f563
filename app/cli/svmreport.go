package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/nullstep-go/nullstep/scenes/svm"
)

// svmReport is the result of training. Its JSON keys are a released format; see docs/svm.md.
type svmReport struct {
	report
	Points                int        `json:"points"`
	Features              int        `json:"features"`
	Classes               [2]string  `json:"classes"`
	Kernel                svm.Kernel `json:"kernel"`
	Alpha                 []float64  `json:"alpha"`
	Rho                   *float64   `json:"rho"`
	SupportVectors        int        `json:"support_vectors"`
	BoundedSupportVectors int        `json:"bounded_support_vectors"`
	Model                 string     `json:"model,omitempty"`
}

func newSVMReport(data *svm.Data, settings svm.Settings, method string, result svm.Result, elapsed time.Duration) svmReport {
	run := result.Run
	r := svmReport{
		report: report{
			Status: run.Status, Reason: run.Reason, Method: method, Gamma: run.Gamma, certificate: certificateOf(run.Certificate), Z: run.Z,
			Objective: finite(result.Objective), counts: countsOf(run, elapsed),
		},
		Points: data.Len(), Features: data.Features(), Classes: result.Model.Classes(), Kernel: settings.Kernel,
		Alpha: result.Alpha, Rho: finite(result.Model.Rho()), SupportVectors: len(result.Model.SupportIndices()),
	}
	for _, alpha := range result.Alpha {
		if alpha == settings.C {
			r.BoundedSupportVectors++
		}
	}
	return r
}

func (r svmReport) print(out io.Writer, asJSON bool) error {
	if asJSON {
		return json.NewEncoder(out).Encode(r)
	}
	var text strings.Builder
	line := func(name, value string) { fmt.Fprintf(&text, "%-12s %s\n", name, value) }
	line("status", strings.TrimSuffix(string(r.Status)+": "+r.Reason, ": "))
	line("data", fmt.Sprintf("%d points, %d features, classes %q and %q", r.Points, r.Features, r.Classes[0], r.Classes[1]))
	line("method", fmt.Sprintf("%s, %s kernel", r.Method, r.Kernel))
	if r.Objective != nil && r.Rho != nil && r.Residual != nil {
		line("objective", fmt.Sprintf("%.10g", *r.Objective))
		line("rho", fmt.Sprintf("%.7g", *r.Rho))
		line("support", fmt.Sprintf("%d vectors, %d at the bound", r.SupportVectors, r.BoundedSupportVectors))
		line("residual", fmt.Sprintf("%.3g, ε = %.3g", *r.Residual, *r.Epsilon))
	}
	steps := fmt.Sprint(r.Iterations)
	if r.ExtragradientSteps+r.NullSteps > 0 {
		steps += fmt.Sprintf(" (%d extragradient, %d null)", r.ExtragradientSteps, r.NullSteps)
	}
	line("steps", steps)
	line("evaluations", fmt.Sprintf("%d products with Q", r.Evaluations))
	line("seconds", fmt.Sprintf("%.3g", r.Seconds))
	if r.Model != "" {
		line("model", r.Model)
	}
	_, err := io.WriteString(out, text.String())
	return err
}
