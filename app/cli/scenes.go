package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/scenes"
)

func scenesCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "scenes [NAME]",
		Short:             "List the gallery, or print one of its scenes as a file to edit",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeScene,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				return printScene(cmd, args[0])
			}
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, scene := range scenes.Gallery() {
				_, _ = fmt.Fprintf(table, "%s\tn = %d\t%s\n", scene.Name, len(scene.Z0), scene.Title) // Flush reports it
			}
			return table.Flush()
		},
	}
}

func printScene(cmd *cobra.Command, name string) error {
	scene, err := loadScene(name)
	if err != nil {
		return err
	}
	text, err := scene.MarshalJSON()
	if err == nil {
		_, err = cmd.OutOrStdout().Write(text)
	}
	return err
}

func completeScene(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return play.GalleryNames(), cobra.ShellCompDirectiveDefault
}

// loadScene takes a name from the gallery, or else a path. A file with a gallery name is ./NAME.
func loadScene(name string) (*scenes.Scene, error) {
	if scene := scenes.Lookup(name); scene != nil {
		return scene, nil
	}
	data, err := sceneLimit().read(name)
	if errors.Is(err, fs.ErrNotExist) {
		if scene := scenes.Lookup(strings.ToLower(name)); scene != nil {
			return scene, nil
		}
		return nil, play.NoSuchScene(name)
	}
	if err != nil {
		return nil, err
	}
	scene, err := scenes.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w%s", name, err, otherCommands[extension(name)])
	}
	return scene, nil
}

const forTables, forPictures = "; for a table of points, use nullstep svm train", "; for a picture, use nullstep restore"

// otherCommands point a file that is no scene to its own command.
var otherCommands = map[string]string{".csv": forTables, ".tsv": forTables, ".png": forPictures, ".jpg": forPictures, ".jpeg": forPictures}
