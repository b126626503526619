package broker

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	queueStream  = "MILKRUN_RUNS"
	queueSubject = "milkrun.runs."
	consumer     = "workers"
	bucket       = "milkrun"
	// keep clears away what a crash left behind. A run that is still wanted is simply sent again.
	keep = 24 * time.Hour
)

// openStore makes what is missing, and leaves alone what an operator has tuned, such as replicas.
func openStore(ctx context.Context, link *nats.Conn) (_ *store, err error) {
	s := &store{link: link}
	if s.stream, err = jetstream.New(link, jetstream.WithDefaultTimeout(requestTimeout)); err != nil {
		return nil, err
	}
	if s.leaders, err = link.JetStream(); err != nil {
		return nil, err
	}
	space := allowance{stream: s.stream}
	if s.objects, err = s.stream.ObjectStore(ctx, bucket); errors.Is(err, jetstream.ErrBucketNotFound) {
		err = space.create(ctx, 80, func(limit int64) (err error) {
			config := jetstream.ObjectStoreConfig{Bucket: bucket, TTL: keep, MaxBytes: limit}
			s.objects, err = s.stream.CreateObjectStore(ctx, config)
			return err
		})
	}
	if err != nil {
		return nil, err
	}
	if s.keys, err = s.stream.KeyValue(ctx, bucket); errors.Is(err, jetstream.ErrBucketNotFound) {
		err = space.create(ctx, 15, func(limit int64) (err error) {
			s.keys, err = s.stream.CreateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: bucket, TTL: keep, MaxBytes: limit})
			return err
		})
	}
	if err != nil {
		return nil, err
	}
	if err := s.openQueue(ctx, &space); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *store) openQueue(ctx context.Context, space *allowance) (err error) {
	if s.queue, err = s.stream.Stream(ctx, queueStream); errors.Is(err, jetstream.ErrStreamNotFound) {
		err = space.create(ctx, 2, func(limit int64) (err error) {
			// With one message a subject, a run that is sent again is not queued twice.
			s.queue, err = s.stream.CreateStream(ctx, jetstream.StreamConfig{
				Name: queueStream, Subjects: []string{queueSubject + "*"}, Retention: jetstream.WorkQueuePolicy,
				MaxMsgsPerSubject: 1, Discard: jetstream.DiscardNew, DiscardNewPerSubject: true, MaxBytes: limit,
			})
			return err
		})
	}
	if err != nil {
		return err
	}
	if s.workers, err = s.queue.Consumer(ctx, consumer); errors.Is(err, jetstream.ErrConsumerNotFound) {
		s.workers, err = s.queue.CreateConsumer(ctx, jetstream.ConsumerConfig{Durable: consumer, AckWait: silence})
	}
	return err
}

// The broker's codes for a stream that has no limit, and for one whose limit there is no room for.
const limitRequired jetstream.ErrorCode = 10113

var noRoom = []jetstream.ErrorCode{10002, 10005, 10023, 10047, 10122}

func codeOf(err error) jetstream.ErrorCode {
	if refusal, ok := errors.AsType[*jetstream.APIError](err); ok {
		return refusal.ErrorCode
	}
	return 0
}

// allowance is the disk space that the streams share in an account that requires a limit on each.
type allowance struct {
	stream jetstream.JetStream
	bytes  int64 // 0 until the account has asked for limits
}

// create makes a stream without a limit if it may, and otherwise with a share of the allowance.
func (a *allowance) create(ctx context.Context, percent int64, create func(limit int64) error) error {
	const wanted, least = 1 << 30, 256 << 10
	if a.bytes == 0 {
		if err := create(0); codeOf(err) != limitRequired {
			return err
		}
		account, err := a.stream.AccountInfo(ctx)
		if err != nil {
			return err
		}
		a.bytes = wanted
		limits := cmp.Or(account.Tiers["R1"], account.Tier).Limits
		for _, limit := range []int64{limits.MaxStore, limits.StoreMaxStreamBytes} {
			if limit > 0 {
				a.bytes = min(a.bytes, limit)
			}
		}
	}
	// What the broker itself, or other streams, leave free shows only by trying.
	for ; ; a.bytes /= 2 {
		err := create(a.bytes * percent / 100)
		if !slices.Contains(noRoom, codeOf(err)) || a.bytes <= least {
			return err
		}
	}
}
