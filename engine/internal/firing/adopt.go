package firing

// Adopt returns the number here of a configuration of another space of the same
// machine. So a long job can move what it still needs, and drop the other space.
func (s *Space) Adopt(other *Space, configuration int32) int32 {
	s.left = s.left[:0]
	for pairs := other.configurations.At(configuration); len(pairs) > 0; pairs = pairs[2:] {
		t := token{pairs[0], pairs[1]}
		if t.open != fresh {
			t.open, _ = s.edgeSets.Add(other.edgeSets.At(t.open)...)
		}
		s.put(t)
	}
	s.flat = s.flat[:0]
	for _, t := range s.left {
		s.flat = append(s.flat, t.state, t.open)
	}
	number, _ := s.configurations.Add(s.flat...)
	return number
}
