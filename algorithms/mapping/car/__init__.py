"""Full Bayesian smoothing with conditional autoregressive (CAR) models."""

from .models import CarModel, CarPriors
from .sampler import car_sampler
from .smoothing import CarResult, car

__all__ = ["CarModel", "CarPriors", "CarResult", "car", "car_sampler"]
