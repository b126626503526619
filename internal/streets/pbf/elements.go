package pbf

import (
	"google.golang.org/protobuf/encoding/protowire"

	"milkrun/internal/streets/earth"
)

func (s *scanner) text(index uint64) string {
	if index >= uint64(len(s.texts)) {
		s.broken = true
		return ""
	}
	return s.texts[index]
}

func (s *scanner) readTags(parts *element) Tags {
	s.tags = s.tags[:0]
	for keys, values := parts[2].bytes, parts[3].bytes; len(keys) > 0; {
		s.tags = append(s.tags, s.text(s.next(&keys)), s.text(s.next(&values)))
	}
	return s.tags
}

// visitNode leaves out a node that is off the globe, which is how some tools write one without a place.
func (s *scanner) visitNode(id, lat, lon int64, tags Tags) {
	const perUnit = 1e9 / earth.PerDegree
	lat, lon = (s.latOffset+s.granularity*lat)/perUnit, (s.lonOffset+s.granularity*lon)/perUnit
	if max(lat, -lat) <= 90*earth.PerDegree && max(lon, -lon) <= 180*earth.PerDegree {
		s.Node(id, earth.Point{Lon: int32(lon), Lat: int32(lat)}, tags)
	}
}

func (s *scanner) node(parts *element) {
	signed := func(number int) int64 { return protowire.DecodeZigZag(parts[number].value) }
	s.visitNode(signed(1), signed(8), signed(9), s.readTags(parts))
}

func (s *scanner) denseNodes(parts *element) {
	ids, lats, lons, pairs := parts[1].bytes, parts[8].bytes, parts[9].bytes, parts[10].bytes
	var id, lat, lon int64
	for len(ids) > 0 && !s.broken {
		id += s.nextSigned(&ids)
		lat += s.nextSigned(&lats)
		lon += s.nextSigned(&lons)
		s.tags = s.tags[:0]
		for len(pairs) > 0 {
			key := s.next(&pairs)
			if key == 0 {
				break
			}
			s.tags = append(s.tags, s.text(key), s.text(s.next(&pairs)))
		}
		s.visitNode(id, lat, lon, s.tags)
	}
}

func (s *scanner) way(parts *element) {
	s.refs = s.refs[:0]
	var id int64
	for refs := parts[8].bytes; len(refs) > 0; {
		id += s.nextSigned(&refs)
		s.refs = append(s.refs, id)
	}
	s.Way(int64(parts[1].value), s.refs, s.readTags(parts))
}

func (s *scanner) relation(parts *element) {
	s.members = s.members[:0]
	var id int64
	for roles, ids, types := parts[8].bytes, parts[9].bytes, parts[10].bytes; len(ids) > 0; {
		id += s.nextSigned(&ids)
		s.members = append(s.members, Member{ID: id, Type: MemberType(s.next(&types)), Role: s.text(s.next(&roles))})
	}
	s.Relation(s.members, s.readTags(parts))
}
