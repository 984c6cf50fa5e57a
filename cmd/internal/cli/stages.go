package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/internal/wording"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

// stages is what a command line says of its data that a fragment has no field for:
// the queries that --then has ended, and the names of the files to join.
type stages struct {
	ended []stage
	joins []string // of the last stage, whose other options are the fragment's
}

type stage struct {
	query snippets.Query
	joins []string
}

// shapingFlags is optionFlags for a fragment that shapes its data.
func shapingFlags[T any](cmd *cobra.Command, target *T, help string) *stages {
	s := new(stages)
	cmd.Flags().SortFlags = false
	cmd.Flags().Func("join", "add the columns of `FILE`, matched on those that both have", func(path string) error {
		s.joins = append(s.joins, path)
		return nil
	})
	optionFlags(cmd, target, help)
	cmd.Flags().BoolFunc("then", "end a stage; the flags that follow shape its result", func(value string) error {
		if value != "true" {
			return errors.New("it takes no value")
		}
		s.ended = append(s.ended, stage{option.Move[snippets.Query](target), s.joins})
		s.joins = nil
		return nil
	})
	return s
}

// readStages returns the data after the stages that have ended, and the tables that the last one joins.
func (a *app) readStages(s *stages, paths []string) (data *dataset.Table, joins []*dataset.Table, err error) {
	if data, err = a.readTable(a.reader, paths); err != nil {
		return nil, nil, err
	}
	for _, ended := range s.ended {
		q := ended.query
		q.Data = data
		if q.Join, err = a.readJoins(ended.joins); err != nil {
			return nil, nil, err
		}
		if data, err = a.config.Query(q); err != nil {
			return nil, nil, err
		}
	}
	joins, err = a.readJoins(s.joins)
	return data, joins, err
}

// readJoins reads each file by itself, since flags such as --sheet and --skip are about the data.
func (a *app) readJoins(paths []string) (tables []*dataset.Table, err error) {
	o := dataset.Options{Workbook: a.reader.Workbook, Warn: a.reader.Warn}
	wording.Set(&o, wording.Command)
	for _, path := range paths {
		t, err := a.readTable(o, []string{path})
		if err != nil {
			return nil, err
		}
		tables = append(tables, t)
	}
	return tables, nil
}
