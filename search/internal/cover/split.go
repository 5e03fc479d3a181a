package cover

type split struct{}

func (s *split) enter([]*node) bool { return true }
