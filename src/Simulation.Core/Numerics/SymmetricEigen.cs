using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Simulation.Numerics;

/// <summary>
/// Eigenvalues in rising order, each with its unit vector, by Householder reduction and implicit QR steps. MathNet's
/// routine cannot be stopped, and is slower; the benchmark has both.
/// </summary>
internal sealed record SymmetricEigen(double[] Values, double[][] Vectors)
{
    public static SymmetricEigen Of(double[][] matrix, WorkContext context)
    {
        var (diagonal, beside, basis) = Tridiagonalise(matrix, context);
        for (int last = diagonal.Length - 1, steps = 0; last > 0;)
        {
            context.ThrowIfStopped();
            int first = last;
            while (first > 0 && Math.Abs(beside[first - 1]) > 2e-16 * (Math.Abs(diagonal[first - 1]) + Math.Abs(diagonal[first])) + 1e-150)
            {
                first--;
            }

            if (first == last || steps++ > 100)
            {
                (last, steps) = (last - 1, 0);
            }
            else
            {
                ChaseBulge(diagonal, beside, basis, first, last);
            }
        }

        Array.Sort(diagonal, basis);
        return new(diagonal, basis);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Diagonal, double[] Beside, double[][] Basis) Tridiagonalise(double[][] matrix, WorkContext context)
    {
        int n = matrix.Length;
        double[][] rows = Array.ConvertAll(matrix, row => (double[])row.Clone()), basis = Matrices.Identity(n);
        double[] diagonal = new double[n], beside = new double[n], image = new double[n];
        for (int k = 0; k < n; k++)
        {
            context.ThrowIfStopped();
            diagonal[k] = rows[k][k];

            // The rest of row k becomes the mirror's normal v, scaled so that the reflection is I - vv'.
            var normal = rows[k].AsSpan(k + 1);
            double length = Math.Sqrt(Numerics.Vectors.Dot(normal, normal));
            if (length < 1e-150)
            {
                normal.Clear();
                continue;
            }

            beside[k] = -Math.CopySign(length, normal[0]);
            normal[0] -= beside[k];
            double scale = 1 / Math.Sqrt(length * Math.Abs(normal[0]));
            foreach (ref double entry in normal)
            {
                entry *= scale;
            }

            var update = image.AsSpan(k + 1);
            for (int i = 0; i < normal.Length; i++)
            {
                update[i] = Numerics.Vectors.Dot(normal, rows[k + 1 + i].AsSpan(k + 1));
            }

            Numerics.Vectors.AddScaled(update, -0.5 * Numerics.Vectors.Dot(normal, update), normal);
            for (int i = 0; i < normal.Length; i++)
            {
                Numerics.Vectors.AddScaled(rows[k + 1 + i].AsSpan(k + 1), -normal[i], update);
                Numerics.Vectors.AddScaled(rows[k + 1 + i].AsSpan(k + 1), -update[i], normal);
            }
        }

        (n < 100 ? context.Nested : context).For(n, i =>
        {
            for (int k = i - 1; k >= 0; k--)
            {
                var normal = rows[k].AsSpan(k + 1);
                Numerics.Vectors.AddScaled(basis[i].AsSpan(k + 1), -Numerics.Vectors.Dot(normal, basis[i].AsSpan(k + 1)), normal);
            }
        });
        return (diagonal, beside, basis);
    }

    // One QR step with Wilkinson's shift on rows first to last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ChaseBulge(double[] diagonal, double[] beside, double[][] basis, int first, int last)
    {
        double half = (diagonal[last - 1] - diagonal[last]) / 2, corner = beside[last - 1] * beside[last - 1];
        double shift = diagonal[last] - (corner / (half + Math.CopySign(Math.Sqrt((half * half) + corner), half)));
        double x = diagonal[first] - shift, bulge = beside[first];
        for (int k = first; k < last; k++)
        {
            double radius = Math.Sqrt((x * x) + (bulge * bulge));
            var (cos, sin) = radius == 0 ? (1, 0) : (x / radius, bulge / radius);
            if (k > first)
            {
                beside[k - 1] = radius;
            }

            double a = diagonal[k], b = beside[k], c = diagonal[k + 1], moved = sin * ((sin * (c - a)) + (2 * cos * b));
            (diagonal[k], diagonal[k + 1]) = (a + moved, c - moved);
            x = beside[k] = (cos * sin * (c - a)) + (((cos * cos) - (sin * sin)) * b);
            if (k + 1 < last)
            {
                bulge = sin * beside[k + 1];
                beside[k + 1] *= cos;
            }

            Rotate(basis[k], basis[k + 1], cos, sin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate(Span<double> u, Span<double> v, double cos, double sin)
    {
        Span<Vector<double>> us = MemoryMarshal.Cast<double, Vector<double>>(u), vs = MemoryMarshal.Cast<double, Vector<double>>(v);
        for (int i = 0; i < us.Length; i++)
        {
            (us[i], vs[i]) = ((us[i] * cos) + (vs[i] * sin), (vs[i] * cos) - (us[i] * sin));
        }

        for (int i = us.Length * Vector<double>.Count; i < u.Length; i++)
        {
            (u[i], v[i]) = ((u[i] * cos) + (v[i] * sin), (v[i] * cos) - (u[i] * sin));
        }
    }
}
