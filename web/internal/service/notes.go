package service

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"milkrun/solver/vrp"
)

// NotesForEdit returns the notes of an instance that an edit of it takes over. One that names a
// customer who is no longer there is left behind, or the name would outlast that instance's deletion.
func (s *Service) NotesForEdit(ctx context.Context, id string, edit *vrp.Instance) ([]string, error) {
	before, err := s.content(ctx, id)
	if err != nil {
		return nil, err
	}
	gone := namesAndAddresses(before)
	for text := range namesAndAddresses(edit) {
		delete(gone, text)
	}
	notes, err := s.DB.InstanceNotes(ctx, id)
	for text := range gone {
		notes = slices.DeleteFunc(notes, func(note string) bool { return strings.Contains(note, text) })
	}
	return notes, err
}

// namesAndAddresses returns how each begins, since a note cuts a long one short. A very short one
// would be found in any note.
func namesAndAddresses(in *vrp.Instance) map[string]bool {
	const shortest, longest = 4, 20
	texts := map[string]bool{}
	for _, stop := range in.Nodes[1:] {
		for _, text := range []string{stop.Name, stop.Address} {
			if utf8.RuneCountInString(text) >= shortest {
				texts[fmt.Sprintf("%.*s", longest, text)] = true
			}
		}
	}
	return texts
}
