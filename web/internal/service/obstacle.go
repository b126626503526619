package service

import "milkrun/web/internal/obstacle"

// Obstacle returns what holds up a run that has not ended, or any run if runID is empty.
func (s *Service) Obstacle(runID string) obstacle.Obstacle {
	if err := s.queue.HeldUp(); err != nil {
		return obstacle.Obstacle{Cause: obstacle.Database, Detail: err.Error()}
	}
	if s.brokerObstacle != nil {
		return s.brokerObstacle(runID)
	}
	return obstacle.Obstacle{}
}
