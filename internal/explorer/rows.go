package explorer

const rowsPerPage = 1 << 10

// rows is a list of equally long rows. It grows a page at a time, so it never
// needs twice its size, and a row never moves.
type rows[T any] struct {
	width int
	count int
	pages [][]T
}

// add appends a zeroed row.
func (r *rows[T]) add() []T {
	if r.count%rowsPerPage == 0 {
		r.pages = append(r.pages, make([]T, rowsPerPage*r.width))
	}
	r.count++
	return r.at(r.count - 1)
}

func (r *rows[T]) at(i int) []T { return r.pages[i/rowsPerPage][i%rowsPerPage*r.width:][:r.width] }
