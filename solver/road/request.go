package road

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"milkrun/solver/vrp"
)

const (
	attempts     = 4
	slowAttempts = 10 // while the server finds requests too many
	longestPause = 10 * time.Second
	maxAnswer    = 32 << 20
)

// errTooBig says that the server takes fewer points at a time.
var errTooBig = errors.New("it refuses even the smallest request as too big")

// answer holds the parts of OSRM's answers that are used. A cell is a pointer because null means
// that there is no road, and would otherwise be read as 0.
type answer struct {
	Code, Message         string
	Distances, Durations  [][]*float64
	Sources, Destinations []struct{ Distance float64 }
	Routes                []struct {
		Distance, Duration *float64
		Geometry           struct{ Coordinates [][2]float64 }
	}
}

// passing is a failure that another try may get past.
type passing struct {
	error
	wait    time.Duration // as asked by the server
	tooMany bool
}

// get asks a service about some nodes, and tries again after a passing failure.
func (c *Client) get(ctx context.Context, service string, in *vrp.Instance, nodes []int, query string) (*answer, error) {
	points := make([]string, len(nodes))
	for i, node := range nodes {
		points[i] = fmt.Sprintf("%.6f,%.6f", in.Node(node).X, in.Node(node).Y)
	}
	target := c.base.JoinPath(service, "v1", "driving", strings.Join(points, ";"))
	target.RawQuery = strings.TrimPrefix(target.RawQuery+"&"+query, "&")
	for attempt := 1; ; attempt++ {
		if err := c.pace.wait(ctx); err != nil {
			return nil, err
		}
		got, err := c.try(ctx, target.String())
		failure, retry := errors.AsType[passing](err)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err == nil:
			return got, c.refusal(got)
		case !retry:
			return nil, c.failed("%w", err)
		case attempt >= attempts && !failure.tooMany, attempt == slowAttempts:
			return nil, c.failed("%w, in %d tries", err, attempt)
		case failure.tooMany && failure.wait <= 0:
			c.pace.slowDown()
			continue
		}
		if err := sleep(ctx, min(longestPause, max(failure.wait, c.pause<<(attempt-1)))); err != nil {
			return nil, err
		}
	}
}

// retryAfter reads the header in both its forms, seconds and a date. It is not positive without one.
func retryAfter(header http.Header) time.Duration {
	if date, err := http.ParseTime(header.Get("Retry-After")); err == nil {
		return time.Until(date)
	}
	seconds, _ := strconv.ParseInt(header.Get("Retry-After"), 10, 16)
	return time.Duration(seconds) * time.Second
}

func (c *Client) try(ctx context.Context, target string) (*answer, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, target, nil)
	if err != nil {
		return nil, withoutURL(err)
	}
	request.Header.Set("User-Agent", "Milkrun")
	response, err := c.http.Do(request)
	if err != nil {
		return nil, passing{error: withoutURL(err)}
	}
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(io.LimitReader(response.Body, maxAnswer))
	var got answer
	switch status := response.StatusCode; {
	case err != nil:
		return nil, passing{error: fmt.Errorf("its answer broke off: %w", err)}
	case status == http.StatusTooManyRequests || status == http.StatusRequestTimeout || status >= 500:
		cause := fmt.Errorf("it answers with HTTP status %d", status)
		return nil, passing{cause, retryAfter(response.Header), status == http.StatusTooManyRequests}
	case status == http.StatusRequestURITooLong: // from a proxy in front of it
		return &answer{Code: "TooBig"}, nil
	case json.Unmarshal(body, &got) == nil && got.Code != "":
		return &got, nil
	case status == http.StatusOK:
		return nil, passing{error: errors.New("its answer is not OSRM's JSON")}
	default:
		return nil, fmt.Errorf("it answers with HTTP status %d; check the address", status)
	}
}

func (c *Client) refusal(got *answer) error {
	switch got.Code {
	case "Ok":
		return nil
	case "TooBig":
		return c.failed("%w (TooBig)", errTooBig)
	case "NoSegment":
		return fmt.Errorf("a stop is near no road on the OSRM server's map (NoSegment: %.200q)", got.Message)
	case "NoTable", "NoRoute":
		return fmt.Errorf("the OSRM server finds no road between the stops (%s)", got.Code)
	}
	return c.failed("it refuses the request with %.40q: %.200q", got.Code, got.Message)
}

// withoutURL drops the address that net/http puts in its errors, which lists every stop's place.
func withoutURL(err error) error {
	wrapper, wrapped := errors.AsType[*url.Error](err)
	switch {
	case !wrapped:
		return err
	case wrapper.Timeout():
		return errors.New("it did not answer in time")
	}
	return wrapper.Err
}
