"""Times one peer on the benchmark's scenes, and prints its results as lines of key=value."""
import ast
import ctypes
import importlib.util
import sys
import time
from pathlib import Path

import numpy as np

import model

ARRAYS = {"sla18": model.SLA18, "sla10": model.SLA10}


def show(**values):
    for key, value in values.items():
        print(f"{key}={value}")


def times(work, seconds, items):
    """Repeats work for so long, at least once. Gives its last result, and shows each time per item."""
    found, end = [], time.perf_counter() + seconds
    while not found or time.perf_counter() < end:
        start = time.perf_counter()
        result = work()
        found.append((time.perf_counter() - start) / items)
    show(times=" ".join(map(repr, found)))
    return result


def scenes(folder, array):
    """Observed snapshots on the full grid, and the clean ones."""
    return (np.load(Path(folder, f"{array}-{name}.npy")) for name in ("observed", "clean"))


def error_db(completed, clean):
    return f"{model.db(model.mse(completed, clean).mean()):.1f} dB"


def solver(seconds, folder, function, array):
    observed, clean = scenes(folder, array)
    solve, positions = getattr(model, function), ARRAYS[array]
    y = np.ascontiguousarray(observed[:, positions])
    solve(y[:8], positions, 2)
    show(note=error_db(times(lambda: solve(y, positions, 2)[0], seconds, len(y)), clean))


def product(seconds, _folder, rows="256", size="242"):
    rows, size = int(rows), int(size)
    a, b = (np.sin(np.arange(n * size) ** 2.0).astype("f").reshape(n, size) for n in (rows, size))
    out = a @ b
    times(lambda: np.matmul(a, b, out=out), seconds, 2 * rows * size * size)
    exact = a.astype("d") @ b.astype("d")
    show(note=f"error {abs(out - exact).max() / abs(exact).max():.0e}")


def training(seconds, folder, script, kind, rate, steps):
    """Runs the prototype's own set-up and loop body. Its progress reports would count against it."""
    body = ast.parse(Path(script).read_text()).body
    loop = next(node for node in body if isinstance(node, ast.While))
    setup, step = (compile(ast.Module(nodes, []), script, "exec") for nodes in (body[: body.index(loop)], loop.body))
    sys.argv = [script, "--array=sla18", f"--kind={kind}", f"--lr={rate}", "--align=1", "--weighted=1", "--cosine=0"]
    sys.argv.append("--phases=" + ("8" if kind == "paper" else "4"))
    net = {"frac": 0}
    exec(setup, net)
    for _ in range(int(steps)):
        exec(step, net)
    observed, clean = scenes(folder, "sla18")
    wave = net["frame"](observed)
    z = net["net"](net["real"](observed / wave))[0].detach().numpy()
    show(note=f"{error_db((z[:, : model.M] + 1j * z[:, model.M :]) * wave, clean)} after {steps} steps")
    times(lambda: exec(step, net), seconds, net["o"].batch)


def blas():
    """OpenBLAS's own words for its version and the kernel that it chose, where Linux lets us find it."""
    maps = Path("/proc/self/maps")
    words = maps.read_text().split() if maps.exists() else []
    for path in sorted({word for word in words if "openblas" in Path(word).name}):
        for name in ("scipy_openblas_get_%s64_", "openblas_get_%s64_", "openblas_get_%s"):
            config, core = (getattr(ctypes.CDLL(path), name % what, None) for what in ("config", "corename"))
            if config and core:
                config.restype = core.restype = ctypes.c_char_p
                return f"{' '.join(config().decode().split()[:2])}, {core().decode()} kernel"
    return "an unidentified BLAS"


def describe(seconds, folder):
    product(seconds, folder)
    show(description=f"NumPy {np.__version__} on {blas()}")
    if importlib.util.find_spec("torch"):
        show(torch="yes")


if __name__ == "__main__":
    task = {"solver": solver, "product": product, "training": training, "describe": describe}[sys.argv[3]]
    task(float(sys.argv[1]), sys.argv[2], *sys.argv[4:])
