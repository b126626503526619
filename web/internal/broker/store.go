package broker

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// store is what the broker keeps on its disk.
type store struct {
	link    *nats.Conn
	stream  jetstream.JetStream
	leaders nats.JetStreamContext // reads from a stream's leader, which the newer client has no way to ask for
	queue   jetstream.Stream
	workers jetstream.Consumer
	keys    jetstream.KeyValue
	objects jetstream.ObjectStore
}

// A run's objects are named by its id and one of these. Plans take turns, so that the one which the
// record names is not replaced while it is read.
const (
	taskObject      = ".task"
	outcomeObject   = ".outcome"
	planObject      = ".plan-a"
	otherPlanObject = ".plan-b"
)

// enqueue puts a run in the work queue, unless it is there.
func (s *store) enqueue(ctx context.Context, runID string) error {
	_, err := s.queue.GetLastMsgForSubject(ctx, queueSubject+runID)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		_, err = s.stream.Publish(ctx, queueSubject+runID, nil)
	}
	return err
}

// object reads an object that a record names. One that none names yet may be incomplete.
func (s *store) object(ctx context.Context, name string) ([]byte, error) {
	info, err := s.objects.GetInfo(ctx, name)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, transferTime(int(info.Size)))
	defer cancel()
	return s.objects.GetBytes(ctx, name)
}

func (s *store) setObject(ctx context.Context, name string, content []byte) error {
	ctx, cancel := context.WithTimeout(ctx, transferTime(len(content)))
	defer cancel()
	chunks := &jetstream.ObjectMetaOptions{ChunkSize: uint32(min(128<<10, s.link.MaxPayload()))}
	_, err := s.objects.Put(ctx, jetstream.ObjectMeta{Name: name, Opts: chunks}, bytes.NewReader(content))
	return err
}

func transferTime(bytes int) time.Duration {
	const slowestRate = 256 << 10 // bytes a second
	return 2*requestTimeout + time.Duration(bytes/slowestRate)*time.Second
}

// objectSpace returns the bytes that the object store holds, and its limit, which is negative without one.
func (s *store) objectSpace(ctx context.Context) (used, limit int64, err error) {
	status, err := s.objects.Status(ctx)
	if bucket, ok := status.(*jetstream.ObjectBucketStatus); ok {
		return int64(bucket.Size()), bucket.StreamInfo().Config.MaxBytes, nil
	}
	return 0, -1, err
}

// parcel is JSON in a record: the text itself if it is short, or else the name of its object.
type parcel struct {
	Text   json.RawMessage `json:"text,omitempty"`
	Object string          `json:"object,omitempty"`
}

func (s *store) pack(ctx context.Context, text []byte, object string) (*parcel, error) {
	const restOfRecord = 700
	if int64(len(text)) <= min(16<<10, s.link.MaxPayload()-restOfRecord) {
		return &parcel{Text: text}, nil
	}
	return &parcel{Object: object}, s.setObject(ctx, object, text)
}

func (s *store) unpack(ctx context.Context, p *parcel, value any) (err error) {
	text := p.Text
	if p.Object != "" {
		if text, err = s.object(ctx, p.Object); err != nil {
			return err
		}
	}
	return json.Unmarshal(text, value)
}

// remove drops all of a run. The record goes first, which tells a worker to let go.
func (s *store) remove(ctx context.Context, runID string) error {
	if err := s.keys.Purge(ctx, runID+recordKey); err != nil {
		return err
	}
	return s.removeObjects(ctx, runID, taskObject, outcomeObject, planObject, otherPlanObject)
}

func (s *store) removeObjects(ctx context.Context, runID string, objects ...string) error {
	for _, object := range objects {
		if err := s.objects.Delete(ctx, runID+object); err != nil && !errors.Is(err, jetstream.ErrObjectNotFound) {
			return err
		}
	}
	return nil
}
