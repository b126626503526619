package pbf

import (
	"context"

	"google.golang.org/protobuf/encoding/protowire"

	"milkrun/internal/streets/earth"
)

// Tags are keys and values in turn.
type Tags []string

// Get returns a key's value, or "".
func (t Tags) Get(key string) string {
	for i := 0; i+1 < len(t); i += 2 {
		if t[i] == key {
			return t[i+1]
		}
	}
	return ""
}

// First returns the value of the first of the keys that has one.
func (t Tags) First(keys ...string) string {
	for _, key := range keys {
		if value := t.Get(key); value != "" {
			return value
		}
	}
	return ""
}

// Member is a part of a relation.
type Member struct {
	ID   int64
	Type MemberType
	Role string
}

// MemberType says what a member's ID counts.
type MemberType uint8

// The types of members that are used.
const (
	NodeMember MemberType = iota
	WayMember
)

// Visitor is shown the elements that it has a function for. Slices last only for the call.
type Visitor struct {
	Node     func(id int64, at earth.Point, tags Tags)
	Way      func(id int64, nodes []int64, tags Tags)
	Relation func(members []Member, tags Tags)
	// After is called after each block with the share of the file that is done. An error ends the scan.
	After func(share float64) error
}

type kinds uint8

const (
	nodes kinds = 1 << iota
	ways
	relations
)

// Scan goes through the file in its order. It skips blocks that earlier scans found to be of no use.
func (f *File) Scan(ctx context.Context, visitor Visitor) error {
	s := scanner{Visitor: visitor}
	for kind, wanted := range map[kinds]bool{nodes: s.Node != nil, ways: s.Way != nil, relations: s.Relation != nil} {
		if wanted {
			s.wanted |= kind
		}
	}
	for i := range f.blocks {
		b := &f.blocks[i]
		if b.holds&s.wanted == 0 {
			continue
		}
		data, err := f.unpack(*b)
		if err != nil {
			return err
		}
		if b.holds = s.block(data); s.broken {
			return damaged(b.offset)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := s.After(float64(i+1) / float64(len(f.blocks))); err != nil {
			return err
		}
	}
	return nil
}

// scanner decodes one block at a time.
type scanner struct {
	decoder
	Visitor
	wanted kinds

	texts                             []string
	granularity, latOffset, lonOffset int64 // in billionths of a degree
	tags                              Tags
	refs                              []int64
	members                           []Member
}

func (s *scanner) block(data []byte) (holds kinds) {
	s.texts, s.granularity, s.latOffset, s.lonOffset = s.texts[:0], 100, 0, 0
	var groups [][]byte
	for part := range s.fields(data) {
		switch part.number {
		case 1:
			for text := range s.fields(part.bytes) {
				s.texts = append(s.texts, string(text.bytes))
			}
		case 2:
			groups = append(groups, part.bytes)
		case 17:
			s.granularity = int64(part.value)
		case 19:
			s.latOffset = int64(part.value)
		case 20:
			s.lonOffset = int64(part.value)
		}
	}
	readers := [...]struct {
		kind kinds
		read func(parts *element)
	}{1: {nodes, s.node}, 2: {nodes, s.denseNodes}, 3: {ways, s.way}, 4: {relations, s.relation}}
	var parts element
	for _, group := range groups {
		for item := range s.fields(group) {
			if int(item.number) >= len(readers) {
				continue
			}
			reader := readers[item.number]
			if holds |= reader.kind; s.wanted&reader.kind != 0 {
				s.split(item.bytes, &parts)
				reader.read(&parts)
			}
		}
	}
	return holds
}

// element has the fields of a node, way or relation by their numbers.
type element [11]field

func (s *scanner) split(message []byte, parts *element) {
	clear(parts[:])
	for part := range s.fields(message) {
		if part.number < protowire.Number(len(parts)) {
			parts[part.number] = part
		}
	}
}
