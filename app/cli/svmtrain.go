package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"github.com/nullstep-go/nullstep/scenes/svm"
	"github.com/nullstep-go/nullstep/solver"
)

func svmTrainCommand() *cobra.Command {
	var flags svmTrainFlags
	cmd := &cobra.Command{
		Use:   "train FILE [MODEL]",
		Short: "Train on a LIBSVM or CSV file, and write a LIBSVM model",
		Long:  "Train on a LIBSVM or CSV file, and write a LIBSVM model.\nWithout MODEL, that is the file's name plus .model, in the current folder.",
		Example: `  nullstep svm train heart_scale -c 10
  nullstep svm train cells.csv cells.model --label diagnosis --ignore id --scale -t linear`,
		Args: cobra.MatchAll(refuseOtherLIBSVMFlags, takesAndOneMore("FILE")),
		RunE: func(cmd *cobra.Command, args []string) error {
			args = append(args, filepath.Base(args[0])+".model")
			return trainSVM(cmd, &flags, args[0], args[1])
		},
	}
	flags.register(cmd)
	return cmd
}

func trainSVM(cmd *cobra.Command, flags *svmTrainFlags, input, output string) error {
	settings, err := flags.resolve()
	if err != nil {
		return err
	}
	data, err := readSVMData(input, flags.columns)
	if err != nil {
		return err
	}
	if output == "" {
		return errors.New("MODEL is empty; it must name a file")
	}
	file, err := createOutput("MODEL", output, []string{input})
	if err != nil {
		return err
	}
	defer file.Discard()
	if err = spareData("MODEL", output, opening(output)); err != nil {
		return err
	}

	start := time.Now()
	progress := startMeter(cmd.ErrOrStderr(), flags.quiet, "computing the kernel")
	onStep := progress.residuals(settings.Tol)
	settings.OnStep = func(s *solver.Step, _ func() *svm.Model) { onStep(s) }
	result, err := svm.Train(cmd.Context(), data, settings)
	progress.stop()
	if err != nil {
		return fmt.Errorf("%s: %w", input, err)
	}
	report := newSVMReport(data, settings, flags.method, result, time.Since(start))
	status := result.Run.Status
	if status == solver.Solved {
		file.Add(result.Model.Bytes())
		if err = file.Commit(); err == nil {
			report.Model = output
		}
	}
	if flags.json || !flags.quiet || status != solver.Solved {
		err = errors.Join(err, report.print(cmd.OutOrStdout(), flags.json))
	}
	if status == solver.Solved && report.SupportVectors == report.Points && !settings.Scale && !flags.quiet {
		cmd.PrintErrln("nullstep: note: every point is a support vector, so the model may do badly on new ones; try --scale, and --ignore for a column such as an id")
	}
	if err != nil || status == solver.Solved {
		return err
	}
	cmd.PrintErrf("nullstep: the run was not solved, so %s was not written\n", output)
	if status != solver.Cancelled && !settings.Scale && settings.Method == nil {
		cmd.PrintErrln("nullstep: note: features far from [−1, 1] or a large -c make the problem hard; try --scale")
	}
	return errUnsolved
}
