//! The curve along which temperatures and prices move.

/// The value at `progress` of a curve that changes by a constant factor from each point to the next,
/// and is level beyond its ends.
pub fn geometric(points: &[(f32, f32)], progress: f32) -> f32 {
    points.windows(2).fold(points[0].1, |value, pair| {
        let ((began, from), (ends, to)) = (pair[0], pair[1]);
        if progress > began { from * (to / from).powf(((progress - began) / (ends - began)).min(1.0)) } else { value }
    })
}

#[cfg(test)]
mod tests {
    use super::geometric;

    #[test]
    fn a_curve_passes_through_its_points_and_is_level_beyond_them() {
        let curve = [(0.25, 16.0), (0.5, 1.0), (1.0, 4.0)];
        for (progress, value) in [(0.0, 16.0), (0.375, 4.0), (0.5, 1.0), (0.75, 2.0), (1.5, 4.0)] {
            assert!((geometric(&curve, progress) - value).abs() < 1e-4, "at {progress}");
        }
    }
}
