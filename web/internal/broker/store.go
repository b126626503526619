package broker

import (
	"context"
	"errors"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// store is what the broker keeps on its disk.
type store struct {
	stream  jetstream.JetStream
	queue   jetstream.Stream
	workers jetstream.Consumer
	keys    jetstream.KeyValue
	objects jetstream.ObjectStore
}

// What a run has in the store, each named by the run's id and one of these.
const (
	wishKey        = ".wish"
	progressKey    = ".progress"
	instanceObject = ".instance"
	taskObject     = ".task"
	outcomeObject  = ".outcome"
)

// openStore makes what is missing, and leaves alone what an operator has tuned, such as replicas.
func openStore(ctx context.Context, connection *nats.Conn) (*store, error) {
	stream, err := jetstream.New(connection, jetstream.WithDefaultTimeout(requestTimeout))
	if err != nil {
		return nil, err
	}
	s := &store{stream: stream}
	if s.queue, err = stream.Stream(ctx, queueStream); errors.Is(err, jetstream.ErrStreamNotFound) {
		// With one message a subject, a run that is sent again is not queued twice.
		s.queue, err = stream.CreateStream(ctx, jetstream.StreamConfig{
			Name: queueStream, Subjects: []string{queueSubject + "*"}, Retention: jetstream.WorkQueuePolicy,
			MaxMsgsPerSubject: 1, Discard: jetstream.DiscardNew, DiscardNewPerSubject: true,
		})
	}
	if err != nil {
		return nil, err
	}
	if s.workers, err = s.queue.Consumer(ctx, "workers"); errors.Is(err, jetstream.ErrConsumerNotFound) {
		s.workers, err = s.queue.CreateConsumer(ctx, jetstream.ConsumerConfig{Durable: "workers", AckWait: silence})
	}
	if err != nil {
		return nil, err
	}
	if s.keys, err = stream.KeyValue(ctx, bucket); errors.Is(err, jetstream.ErrBucketNotFound) {
		s.keys, err = stream.CreateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: bucket, TTL: keep})
	}
	if err != nil {
		return nil, err
	}
	if s.objects, err = stream.ObjectStore(ctx, bucket); errors.Is(err, jetstream.ErrBucketNotFound) {
		s.objects, err = stream.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: bucket, TTL: keep})
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

// enqueue puts a run in the work queue, unless it is there.
func (s *store) enqueue(ctx context.Context, runID string) error {
	_, err := s.queue.GetLastMsgForSubject(ctx, queueSubject+runID)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		_, err = s.stream.Publish(ctx, queueSubject+runID, nil)
	}
	return err
}

// key returns a key's value, or nil without one.
func (s *store) key(ctx context.Context, name string) ([]byte, error) {
	entry, err := s.keys.Get(ctx, name)
	if err != nil {
		return nil, unless(err, jetstream.ErrKeyNotFound)
	}
	return entry.Value(), nil
}

func (s *store) setKey(ctx context.Context, name string, value []byte) error {
	_, err := s.keys.Put(ctx, name, value)
	return err
}

// object returns an object's content, or nil without one.
func (s *store) object(ctx context.Context, name string) ([]byte, error) {
	info, err := s.objects.GetInfo(ctx, name)
	if err != nil {
		return nil, unless(err, jetstream.ErrObjectNotFound)
	}
	ctx, cancel := context.WithTimeout(ctx, transferTime(int(info.Size)))
	defer cancel()
	return s.objects.GetBytes(ctx, name)
}

func (s *store) setObject(ctx context.Context, name string, content []byte) error {
	ctx, cancel := context.WithTimeout(ctx, transferTime(len(content)))
	defer cancel()
	_, err := s.objects.PutBytes(ctx, name, content)
	return err
}

// remove drops all of a run. The wish goes first, which tells a worker to let go.
func (s *store) remove(ctx context.Context, runID string) error {
	err := errors.Join(s.keys.Purge(ctx, runID+wishKey), s.keys.Purge(ctx, runID+progressKey))
	for _, object := range []string{instanceObject, taskObject, outcomeObject} {
		err = errors.Join(err, unless(s.objects.Delete(ctx, runID+object), jetstream.ErrObjectNotFound))
	}
	return err
}

func transferTime(bytes int) time.Duration {
	const slowestRate = 256 << 10 // bytes a second
	return 2*requestTimeout + time.Duration(bytes/slowestRate)*time.Second
}

func unless(err, harmless error) error {
	if errors.Is(err, harmless) {
		return nil
	}
	return err
}
