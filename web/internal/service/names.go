package service

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

var versionSuffix = regexp.MustCompile(`^(.*), version (\d{1,6})$`)

// VersionName returns a name for the next version of an instance, which no other version has.
func (s *Service) VersionName(ctx context.Context, name string) (string, error) {
	stem, last := splitVersion(name)
	others, err := s.DB.InstanceNames(ctx, stem+", version ")
	for _, other := range others {
		if otherStem, number := splitVersion(other); strings.EqualFold(otherStem, stem) {
			last = max(last, number)
		}
	}
	return stem + ", version " + strconv.Itoa(last+1), err
}

// Unmeasured ends the name of a list that is stored only to be measured along the roads.
const Unmeasured = " (straight lines)"

func (s *Service) measuredName(ctx context.Context, name string) (string, error) {
	if own, found := strings.CutSuffix(name, Unmeasured); found {
		return own, nil
	}
	return s.VersionName(ctx, name)
}

func splitVersion(name string) (stem string, number int) {
	match := versionSuffix.FindStringSubmatch(name)
	if match == nil {
		return name, 1
	}
	number, _ = strconv.Atoi(match[2])
	return match[1], number
}

// DayName tells a day's list from earlier ones that came under the same name, by adding the date.
func (s *Service) DayName(ctx context.Context, name string) (string, error) {
	taken, err := s.DB.InstanceNames(ctx, name)
	dated := name + ", " + time.Now().Format("2 Jan")
	for attempt := 1; slices.Contains(taken, name); attempt++ {
		if name = dated; attempt > 1 {
			name += " (" + strconv.Itoa(attempt) + ")"
		}
	}
	return name, err
}
