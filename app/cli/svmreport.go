package cli

import (
	"encoding/json"
	"fmt"
	"io"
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
	text := newSummary(r.Status, r.Reason)
	text.line("data", fmt.Sprintf("%d points, %d features, classes %q and %q", r.Points, r.Features, r.Classes[0], r.Classes[1]))
	text.line("method", fmt.Sprintf("%s, %s kernel", r.Method, r.Kernel))
	if r.Objective != nil && r.Rho != nil && r.Residual != nil {
		text.line("objective", fmt.Sprintf("%.10g", *r.Objective))
		text.line("rho", fmt.Sprintf("%.7g", *r.Rho))
		text.line("support", fmt.Sprintf("%d vectors, %d at the bound", r.SupportVectors, r.BoundedSupportVectors))
		text.line("residual", fmt.Sprintf("%.3g, ε = %.3g", *r.Residual, *r.Epsilon))
	}
	steps := fmt.Sprint(r.Iterations)
	if r.ExtragradientSteps+r.NullSteps > 0 {
		steps += fmt.Sprintf(" (%d extragradient, %d null)", r.ExtragradientSteps, r.NullSteps)
	}
	text.line("steps", steps)
	text.line("evaluations", fmt.Sprintf("%d products with Q", r.Evaluations))
	text.line("seconds", fmt.Sprintf("%.3g", r.Seconds))
	if r.Model != "" {
		text.line("model", r.Model)
	}
	return text.print(out)
}
