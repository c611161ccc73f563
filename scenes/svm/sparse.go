package svm

// sparse is a point's nonzero features, by ascending column from 0.
type sparse []entry

type entry struct {
	column int
	value  float64
}

func sparseOf(point []float64) sparse {
	row := make(sparse, 0, countFunc(point, func(x float64) bool { return x != 0 }))
	for column, value := range point {
		if value != 0 {
			row = append(row, entry{column, value})
		}
	}
	return row
}

func (u sparse) dot(v sparse) (sum float64) {
	for i, j := 0, 0; i < len(u) && j < len(v); {
		switch {
		case u[i].column < v[j].column:
			i++
		case u[i].column > v[j].column:
			j++
		default:
			sum += u[i].value * v[j].value
			i, j = i+1, j+1
		}
	}
	return sum
}

func (u sparse) squaredDistance(v sparse) (sum float64) {
	for i, j := 0, 0; i < len(u) || j < len(v); {
		var gap float64
		switch {
		case j == len(v) || i < len(u) && u[i].column < v[j].column:
			gap, i = u[i].value, i+1
		case i == len(u) || u[i].column > v[j].column:
			gap, j = v[j].value, j+1
		default:
			gap, i, j = u[i].value-v[j].value, i+1, j+1
		}
		sum += gap * gap
	}
	return sum
}

// packColumns renumbers the columns in use from 0, so that a dense workspace costs no more than the
// data, however large an index is. The copies are no longer in order.
func packColumns(rows []sparse) (packed []sparse, columns int) {
	place := map[int]int{}
	all := make(sparse, 0, countEntries(rows))
	packed = make([]sparse, len(rows))
	for i, row := range rows {
		for _, e := range row {
			column, seen := place[e.column]
			if !seen {
				column = len(place)
				place[e.column] = column
			}
			all = append(all, entry{column, e.value})
		}
		packed[i] = all[len(all)-len(row):]
	}
	return packed, len(place)
}

func countEntries(rows []sparse) (count int) {
	for _, row := range rows {
		count += len(row)
	}
	return count
}
