"""Knorr-Held and Raßer's partition model: an unknown number of clusters, each of constant risk."""

from .fitting import PartitionResult, partition
from .prior import PartitionPrior
from .sampler import PartitionSampler, partition_sampler, run_moves

__all__ = ["PartitionPrior", "PartitionResult", "PartitionSampler", "partition", "partition_sampler", "run_moves"]
