package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nullstep-go/nullstep/app/internal/memory"
	"github.com/nullstep-go/nullstep/scenes/svm"
	"github.com/nullstep-go/nullstep/solver"
)

type svmTrainFlags struct {
	settings       svm.Settings
	columns        svm.ParseOptions
	kernel, method string
	json, quiet    bool
}

// otherLIBSVMFlags are svm-train's flags that have no counterpart here. One with a refusal is
// accepted only at its neutral value.
var otherLIBSVMFlags = []struct{ name, letter, neutral, refusal string }{
	{"cache", "m", "", ""}, {"shrinking", "h", "", ""}, {"nu", "n", "", ""}, {"loss-epsilon", "p", "", ""},
	{"svm-type", "s", "0", "only C-SVC, -s 0, is supported"},
	{"probability", "b", "0", "probability estimates are not supported"},
	{"weight", "w", "", "class weights are not supported"},
	{"folds", "v", "", "cross-validation is not supported"},
}

func (f *svmTrainFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&f.kernel, "kernel", "t", "rbf", "0 or linear, 1 or polynomial, 2 or rbf")
	flags.Float64VarP(&f.settings.C, "cost", "c", 1, "the cost C of a point inside the margin")
	flags.Float64VarP(&f.settings.Gamma, "width", "g", 0, "the kernel's gamma (default: 1/features)")
	flags.IntVarP(&f.settings.Degree, "degree", "d", 3, "the polynomial's degree")
	flags.Float64VarP(&f.settings.Coef0, "coef0", "r", 0, "the polynomial's constant")
	flags.BoolVar(&f.settings.Scale, "scale", false, "map each feature onto [−1, 1]; the model keeps the map")
	registerColumnFlags(cmd, &f.columns)
	flags.StringVar(&f.method, "method", practicalMode, "practical, or drt (Algorithm 5), tos or rfdrs as printed")
	flags.Float64VarP(&f.settings.Tol, "tol", "e", solver.DefaultTol, "tolerance on the residual")
	registerLimits(cmd, &f.settings.MaxIterations, &f.settings.TimeLimit, &f.json)
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print no progress, and no summary if solved")
	for _, other := range otherLIBSVMFlags {
		flags.StringP(other.name, other.letter, other.neutral, "")
		flags.Lookup(other.name).Hidden = true
	}
	// -h 0 is svm-train's, and a bare -h still asks for help.
	flags.Bool("help", false, "help for train")
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if strings.HasSuffix(err.Error(), "'h' in -h") {
			return cmd.Help()
		}
		return cmd.Root().FlagErrorFunc()(cmd, err)
	})
}

func refuseOtherLIBSVMFlags(cmd *cobra.Command, _ []string) error {
	for _, other := range otherLIBSVMFlags {
		if other.refusal != "" && cmd.Flags().Lookup(other.name).Value.String() != other.neutral {
			return fmt.Errorf("-%s: %s", other.letter, other.refusal)
		}
	}
	return nil
}

// resolve refuses a zero that the user typed, which the library would take for "default".
// As in LIBSVM, -g 0 does mean that.
func (f *svmTrainFlags) resolve() (svm.Settings, error) {
	s := f.settings
	s.MaxMemory = max(memory.Available(), 1)
	switch strings.ToLower(f.kernel) {
	case "0", "linear":
		s.Kernel = svm.Linear
	case "1", "poly", "polynomial":
		s.Kernel = svm.Polynomial
	case "2", "rbf":
		s.Kernel = svm.RBF
	case "3", "sigmoid":
		return s, errors.New("-t: the sigmoid kernel is not supported, since its problem is not convex")
	default:
		return s, fmt.Errorf("-t is %q; it must be 0 or linear, 1 or polynomial, or 2 or rbf", f.kernel)
	}
	f.method = strings.ToLower(f.method)
	var err error
	s.Method, err = printedMethod(f.method, "drt", "tos", "rfdrs")
	return s, cmp.Or(err, positive("cost", s.C), positive("degree", float64(s.Degree)), checkLimits(s.Tol, s.MaxIterations))
}
