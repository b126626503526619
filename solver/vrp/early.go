package vrp

// leaveEarly brings a day that is on time forward, to no sooner than a given departure. The day
// stays within its limit, and does not begin with a wait at the first stop. Leaving sooner makes
// no visit later, so no window is missed.
func (d *day) leaveEarly(soonest float64) {
	usual, last := d.visits[0].Start, &d.visits[len(d.visits)-1]
	limit := d.vehicle.DurationLimit()
	departure := min(soonest, usual)
	d.drive(departure)
	for departure < usual && last.End-departure > limit+Tolerance/2 {
		if d.waiting() == 0 || last.End-limit <= departure {
			departure = usual
		} else {
			departure = min(last.End-limit, usual)
		}
		d.drive(departure)
	}
	departure = min(departure+d.visits[1].Wait(), usual)
	d.drive(departure)
	d.idle = max(last.End-departure-d.duration, 0)
}

func (d *day) waiting() (total float64) {
	for k := range d.visits {
		total += d.visits[k].Wait()
	}
	return total
}
