"""Progress, interruption, limits, checkpoints, shards and other processes."""

import multiprocessing
import os
import pickle
import signal
import threading
from concurrent.futures import ProcessPoolExecutor
from datetime import timedelta

import pytest

import dehn

F, Z2 = dehn.Group("F"), dehn.Group("Z^2")

pytestmark = pytest.mark.filterwarnings("ignore::dehn.DehnWarning")


def press_ctrl_c(_progress=None):
    os.kill(os.getpid(), signal.SIGINT)


@pytest.mark.parametrize(
    "call",
    [
        lambda: F.growth(9000),
        lambda: F.metropolis(beta=0.3, duration="1h"),
        lambda: dehn.Group("H3").schreier(15, diameter=True),
        lambda: dehn.Group("BS(2,3)")("b^50*a*b^50*a").length(),
    ],
)
def test_ctrl_c_stops_a_call(call):
    # The timer is a Python thread, so it fires only if the call has released the GIL.
    timer = threading.Timer(0.1, press_ctrl_c)
    try:
        with pytest.raises(KeyboardInterrupt):  # noqa: PT012
            timer.start()
            call()
    finally:
        timer.cancel()
    assert F.growth(2) == [1, 4, 12]


def test_an_interrupted_call_keeps_what_it_knew():
    def when_under_way(progress):
        if progress.done:
            press_ctrl_c()

    with pytest.raises(dehn.Interrupted) as caught:
        F.random(50, count=10**12, seed=1, progress=when_under_way)
    assert caught.value.partial[:3] == F.random(50, count=3, seed=1)


def test_a_progress_function_can_stop_the_job():
    def give_up(progress):
        if progress.stage:
            raise LookupError(progress)

    with pytest.raises(LookupError) as caught:
        F.random(50, count=10**12, progress=give_up)
    progress = caught.value.args[0]
    assert 0 <= progress.done <= progress.total


@pytest.mark.parametrize("progress", [True, False, None])
def test_progress_shows_on_request_and_never_in_a_log(progress, capsys):
    with pytest.raises(dehn.TimeLimit):
        F.growth(9000, time_limit=timedelta(seconds=0.3), progress=progress)
    assert ("s)" in capsys.readouterr().err) == bool(progress)


def test_limits_keep_what_was_known():
    with pytest.raises(dehn.MemoryLimit) as caught:
        F.growth(40, method="bfs", memory_limit=2**20, threads=1)
    known = pickle.loads(pickle.dumps(caught.value)).partial
    assert len(known) > 3
    assert known == F.growth(len(known) - 1)


def test_rows_count_against_the_memory_limit():
    with pytest.raises(dehn.MemoryLimit, match="keeping every row"):
        F.list_geodesics(30, memory_limit="4M")


def test_a_checkpoint_resumes(tmp_path):
    path = tmp_path / "saved"
    with pytest.raises(dehn.TimeLimit):
        F.growth(400, checkpoint=path, checkpoint_interval=0.01, time_limit=0)
    assert F.growth(400, checkpoint=path) == F.growth(400)
    with pytest.raises(dehn.InputError):
        F.growth(399, checkpoint=path)


def test_ctrl_c_writes_the_checkpoint(tmp_path):
    with pytest.raises(KeyboardInterrupt):
        Z2.metropolis(beta=0.25, duration="1h", checkpoint="saved", progress=press_ctrl_c)
    assert (tmp_path / "saved").stat().st_size > 0


def test_a_checkpoint_remembers_its_seed():
    first, again = (F.random(20, count=5, checkpoint="saved") for _ in range(2))
    assert first.seed == again.seed
    assert first == again == F.random(20, count=5, seed=first.seed)


def test_merged_chains_have_their_plot():
    for part in range(2):
        dehn.Group("Z^2").metropolis(
            beta=[0.1, 0.2], steps=1e6, seed=1, shard=(part, 2), output=f"part{part}"
        )
    assert "Trivial words of Z^2, seed 1" in dehn.merge("part0", "part1").plot()


def test_shards_merge():
    for part in range(3):
        assert len(F.random(20, count=2000, seed=4, shard=(part, 3), output=f"part{part}")) == 0
    merged, whole = dehn.merge("part2", "part0", "part1"), F.random(20, count=2000, seed=4)
    assert (merged.rows, merged[7], merged.seed) == (whole.rows, whole[7], 4)
    with pytest.raises(dehn.InputError, match="missing: 1"):
        dehn.merge("part2", "part0")
    with pytest.raises(dehn.InputError, match="seed"):
        F.random(20, shard="0/2", output="unseeded")


def test_a_file_that_cannot_be_written_is_an_os_error():
    with pytest.raises(FileNotFoundError):
        F.growth(30, shard="0/2", output="no/such/folder")


def test_a_chain_warns_at_the_line_that_ran_it():
    with pytest.warns(dehn.DehnWarning) as caught:
        row = Z2.metropolis(beta=0.45, steps=1e5, max_length=30, seed=1)[0]
    assert [str(warning.message) for warning in caught] == [f"beta 0.45: {text}" for text in row.warnings]
    assert caught[0].filename == __file__


def test_jobs_go_to_other_processes():
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        sizes = pool.submit(F.growth, 30, rates=3).result()
        assert (sizes, sizes.rows) == (F.growth(30), F.growth(30, rates=3).rows)
        assert pool.submit(F.random, 9, count=2, seed=1).result() == F.random(9, count=2, seed=1)
        assert pool.submit(F("x3").length).result() == 5
        graph = pool.submit(dehn.Group("H3").schreier_graph, 2).result()
        assert pool.submit(graph.draw).result().format == "svg"
        with pytest.raises(dehn.InputError, match="y"):
            pool.submit(F, "y").result()
