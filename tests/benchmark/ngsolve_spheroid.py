"""The spheroid with NGSolve and `eigsh`, for each m and each parity in z."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import LinearOperator, eigsh, splu


def levels(kappa_max, counts, order=8, size=0.12):
    """The defaults are the fastest found that give 1e-5. `counts[m][parity]` is given, and not found."""
    import ngsolve
    from netgen.geom2d import SplineGeometry

    ngsolve.ngsglobals.msg_level = 0
    geometry, a = SplineGeometry(), (2 * np.pi) ** (-1 / 3)
    centre, equator, corner, pole = (
        geometry.AppendPoint(*point) for point in ((0, 0), (a, 0), (a, 1.5 * a), (0, 1.5 * a))
    )
    geometry.Append(["line", centre, equator], bc="cut")
    geometry.Append(["spline3", equator, corner, pole], bc="wall")
    geometry.Append(["line", pole, centre], bc="axis")
    mesh = ngsolve.Mesh(geometry.GenerateMesh(maxh=size))
    mesh.Curve(order)
    space, r = ngsolve.H1(mesh, order=order), ngsolve.x
    u, v = space.TnT()

    def matrix(form):
        assembled = ngsolve.BilinearForm(form * ngsolve.dx(bonus_intorder=4)).Assemble()
        return csr_array(tuple(np.array(part) for part in assembled.mat.CSR()))

    forms = [matrix(form) for form in (ngsolve.grad(u) * ngsolve.grad(v) * r, u * v / r, u * v * r)]
    found, shift = [], kappa_max**2 / 2
    for m, pair in enumerate(counts):
        for parity, count in enumerate(pair):
            if not count:
                continue
            clamped = "|".join(["wall", *(["axis"] if m else []), *(["cut"] if parity else [])])
            free = np.flatnonzero(list(~space.GetDofs(mesh.Boundaries(clamped))))
            gradient, azimuthal, mass = (one[free][:, free] for one in forms)
            stiffness = gradient + m * m * azimuthal
            factors = splu(
                (stiffness - shift * mass).tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True}
            )
            inverse = LinearOperator(mass.shape, factors.solve, dtype=float)
            values = eigsh(stiffness, count, mass, shift, OPinv=inverse, tol=1e-7, return_eigenvectors=False)
            found += [*values] * (2 if m else 1)
    return np.sqrt(np.sort(found))
