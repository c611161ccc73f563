package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nullstep-go/nullstep/scenes/svm"
)

func svmPredictCommand() *cobra.Command {
	var columns svm.ParseOptions
	var quiet bool
	var probability int
	cmd := &cobra.Command{
		Use:     "predict FILE MODEL [OUT]",
		Short:   "Write the class of each point, one a line, to OUT or to standard output",
		Example: "  nullstep svm predict heart_scale heart_scale.model classes.txt",
		Args:    takesAndOneMore("FILE", "MODEL"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if probability != 0 {
				return errors.New("-b: probability estimates are not supported")
			}
			args = append(args, "")
			return predictSVM(cmd, columns, quiet, args[0], args[1], args[2])
		},
	}
	registerColumnFlags(cmd, &columns)
	cmd.Flags().BoolVarP(&quiet, "quiet", "q", false, "print no progress and no accuracy")
	cmd.Flags().IntVarP(&probability, "probability", "b", 0, "accepted only as 0, for svm-predict's sake")
	return cmd
}

func predictSVM(cmd *cobra.Command, columns svm.ParseOptions, quiet bool, input, modelPath, output string) error {
	content, err := svmLimit().read(modelPath)
	if err != nil {
		return err
	}
	if columns.For, err = svm.ParseModel(content); err != nil {
		if isModel(opening(input)) {
			return fmt.Errorf("%s is a model, and the points come first; the usage is: %s", input, cmd.UseLine())
		}
		return fmt.Errorf("%s: %w", modelPath, err)
	}
	data, err := readSVMData(input, columns)
	if err != nil {
		return err
	}
	file, err := createOutput("OUT", output, []string{input, modelPath})
	if err != nil {
		return err
	}
	defer file.Discard()
	classes, old := columns.For.Classes(), opening(output)
	if isModel(old) {
		return fmt.Errorf("OUT is %s, which holds a model and would be written over; choose another name", output)
	}
	if err = spareData("OUT", output, old, classes[:]...); err != nil {
		return err
	}
	progress := startMeter(cmd.ErrOrStderr(), quiet, "predicting")
	p, err := predictAll(cmd.Context(), columns.For, data, extension(output) == ".csv", progress)
	progress.stop()
	switch {
	case cmd.Context().Err() != nil:
		cmd.PrintErrln("nullstep: the run was cancelled, and nothing was written")
		return errUnsolved
	case err != nil:
		return fmt.Errorf("%s: %w", input, err)
	}
	// Standard output carries the classes alone, if it carries them.
	summary := cmd.OutOrStdout()
	if file == nil {
		_, err = summary.Write(p.lines)
		summary = cmd.ErrOrStderr()
	} else {
		file.Add(p.lines)
		err = file.Commit()
	}
	if err != nil || quiet || p.labelled == 0 {
		return err
	}
	if p.foreign > 0 {
		cmd.PrintErrf("nullstep: note: %d labels are neither of the model's classes, %q and %q\n", p.foreign, classes[0], classes[1])
	}
	_, err = fmt.Fprintf(summary, "Accuracy = %.6g%% (%d/%d)\n", 100*float64(p.right)/float64(p.labelled), p.right, p.labelled)
	return err
}

type predictions struct {
	lines []byte
	// foreign counts the labels that the model does not know.
	labelled, right, foreign int
}

func predictAll(ctx context.Context, model *svm.Model, data *svm.Data, asCSV bool, progress *meter) (p predictions, err error) {
	classes := model.Classes()
	for i := 0; i < data.Len() && ctx.Err() == nil; i++ {
		class, err := model.PredictRow(data, i)
		if err != nil {
			return p, err
		}
		cell := class
		if asCSV {
			cell = csvCell(class)
		}
		p.lines = append(append(p.lines, cell...), '\n')
		progress.set(float64(i)/float64(data.Len()), "predicting")
		label := data.Label(i)
		if label == "" {
			continue
		}
		if p.labelled++; label == class {
			p.right++
		} else if label != classes[0] && label != classes[1] {
			p.foreign++
		}
	}
	return p, nil
}
