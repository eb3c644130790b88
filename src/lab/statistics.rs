//! Rank tests and quartiles. Less is better throughout.

use statrs::distribution::{ChiSquared, ContinuousCDF, Normal, StudentsT};

/// A p-value below this counts as a difference.
pub const SIGNIFICANT: f64 = 0.05;
/// Up to this many pairs, Wilcoxon's p-value is exact.
const EXACT: usize = 50;

/// From 1 up. Equal values share the mean of their ranks.
pub fn ranks(values: &[f64]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let rank = |value: &f64| sorted.partition_point(|it| it < value) + 1 + sorted.partition_point(|it| it <= value);
    values.iter().map(|value| rank(value) as f64 / 2.0).collect()
}

/// The Friedman test, corrected for ties.
#[derive(Clone, Debug)]
pub struct Friedman {
    pub mean_ranks: Vec<f64>,
    pub statistic: f64,
    pub p: f64,
    /// Mean ranks that are further apart than this differ significantly, by Conover's test.
    pub critical_difference: f64,
}

/// Each block has a value for each of `entrants`.
pub fn friedman(blocks: &[Vec<f64>], entrants: usize) -> Friedman {
    let (n, k) = (blocks.len() as f64, entrants as f64);
    let (mut sums, mut squares) = (vec![0.0; entrants], 0.0);
    for (entrant, rank) in blocks.iter().flat_map(|block| ranks(block).into_iter().enumerate()) {
        sums[entrant] += rank;
        squares += rank * rank;
    }
    let spread = squares - n * k * (k + 1.0).powi(2) / 4.0;
    let apart: f64 = sums.iter().map(|sum| (sum - n * (k + 1.0) / 2.0).powi(2)).sum();
    let statistic = if spread > 0.0 { (k - 1.0) * apart / spread } else { 0.0 };
    let freedom = (n - 1.0) * (k - 1.0);
    let error = (2.0 * (n * squares - sums.iter().map(|sum| sum * sum).sum::<f64>()).max(0.0) / freedom).sqrt();
    Friedman {
        mean_ranks: sums.iter().map(|sum| sum / n.max(1.0)).collect(),
        statistic,
        p: ChiSquared::new(k - 1.0).map_or(1.0, |it| it.sf(statistic)),
        critical_difference: StudentsT::new(0.0, 1.0, freedom)
            .map_or(f64::INFINITY, |it| it.inverse_cdf(1.0 - SIGNIFICANT / 2.0) * error / n),
    }
}

/// Wilcoxon's signed-rank test, two-sided. Pairs that do not differ are left out.
#[derive(Clone, Copy, Debug)]
pub struct Wilcoxon {
    /// The lesser of the two sums of ranks.
    pub statistic: f64,
    pub p: f64,
    /// Whether the negative differences outrank the positive ones.
    pub favours_first: bool,
}

pub fn wilcoxon(differences: impl Iterator<Item = f64>) -> Wilcoxon {
    let differences: Vec<f64> = differences.filter(|&it| it != 0.0).collect();
    let ranks = ranks(&differences.iter().map(|it| it.abs()).collect::<Vec<_>>());
    let total: f64 = ranks.iter().sum();
    let positive: f64 = ranks.iter().zip(&differences).filter(|(_, it)| **it > 0.0).map(|(rank, _)| rank).sum();
    let statistic = positive.min(total - positive).abs();
    let tail = if ranks.len() <= EXACT {
        // The chance of each sum, in half ranks, when every sign is as likely as the other.
        let mut chances = vec![0f64; (2.0 * statistic) as usize + 1];
        chances[0] = 1.0;
        for halves in ranks.iter().map(|rank| (2.0 * rank) as usize) {
            for sum in (0..chances.len()).rev() {
                chances[sum] = chances[sum].midpoint(sum.checked_sub(halves).map_or(0.0, |without| chances[without]));
            }
        }
        chances.iter().sum()
    } else {
        let deviation = (ranks.iter().map(|rank| rank * rank).sum::<f64>() / 4.0).sqrt();
        Normal::standard().cdf((statistic - total / 2.0) / deviation)
    };
    Wilcoxon { statistic, p: f64::min(2.0 * tail, 1.0), favours_first: 2.0 * positive < total }
}

/// Holm's correction of p-values, for having made several tests.
pub fn holm(p: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..p.len()).collect();
    order.sort_by(|&a, &b| p[a].total_cmp(&p[b]));
    let (mut corrected, mut least) = (vec![0.0; p.len()], 0.0);
    for (done, index) in order.into_iter().enumerate() {
        least = f64::max(least, (p.len() - done) as f64 * p[index]).min(1.0);
        corrected[index] = least;
    }
    corrected
}

/// What a box plot shows. The whiskers reach the last values within one and a half boxes of the box.
#[derive(Clone, Debug, PartialEq)]
pub struct Spread {
    pub quartiles: [f64; 3],
    pub whiskers: [f64; 2],
    pub outliers: Vec<f64>,
}

impl Spread {
    pub fn of(mut values: Vec<f64>) -> Option<Spread> {
        values.sort_by(f64::total_cmp);
        let last = values.len().checked_sub(1)? as f64;
        let quartiles = [0.25, 0.5, 0.75].map(|share| {
            let at = share * last;
            values[at as usize] + at.fract() * (values[at.ceil() as usize] - values[at as usize])
        });
        let reach = 1.5 * (quartiles[2] - quartiles[0]);
        let (near, outliers): (Vec<f64>, _) =
            values.into_iter().partition(|it| (quartiles[0] - reach..=quartiles[2] + reach).contains(it));
        Some(Spread {
            quartiles,
            whiskers: [near.first()?.min(quartiles[0]), near.last()?.max(quartiles[2])],
            outliers,
        })
    }
}

/// The expected values were worked out with SciPy and NumPy, and Conover's with scikit-posthocs.
#[cfg(test)]
mod tests {
    use super::*;

    fn assert_near(found: f64, expected: f64) {
        assert!((found - expected).abs() <= 1e-6 * expected.abs(), "{found} is not {expected}");
    }

    fn blocks() -> Vec<Vec<f64>> {
        let rows = [[12, 15, 14, 20], [7, 7, 9, 11], [30, 28, 35, 35], [3, 8, 5, 6], [41, 47, 44, 52], [9, 9, 9, 13]];
        rows.map(|row| row.map(f64::from).to_vec()).to_vec()
    }

    #[test]
    fn friedman_with_ties() {
        let test = friedman(&blocks(), 4);
        assert_eq!(test.mean_ranks.iter().map(|rank| 6.0 * rank).collect::<Vec<_>>(), [8.5, 14.5, 14.5, 22.5]);
        assert_near(test.statistic, 11.00000000);
        assert_near(test.p, 0.011725876);
    }

    #[test]
    fn conover_tells_apart_the_pairs_whose_p_value_is_below_the_level() {
        let test = friedman(&blocks(), 4);
        let differ = |a: usize, b: usize| (test.mean_ranks[a] - test.mean_ranks[b]).abs() > test.critical_difference;
        for (a, b, p) in
            [(0, 1, 0.0561), (0, 2, 0.0561), (0, 3, 0.0002), (1, 2, 1.0000), (1, 3, 0.0146), (2, 3, 0.0146)]
        {
            assert_eq!(differ(a, b), p < SIGNIFICANT, "{a} and {b}");
        }
    }

    #[test]
    fn wilcoxon_exact_with_ties_and_for_many_pairs() {
        let cases: [(Vec<i32>, f64, f64); 3] = [
            (vec![6, 8, 14, -16, 23, 24, 28, 29, 41, -48, 49, 56], 14.0, 0.052246094),
            (vec![0, 2, -2, 3, 3, 3, -1, 5, 0, 7, 2], 4.0, 0.031250000),
            ((0..80).map(|it| it * 37 % 23 - 9).collect(), 1066.0, 0.026888354),
        ];
        for (differences, statistic, p) in cases {
            let test = wilcoxon(differences.into_iter().map(f64::from));
            assert_eq!((test.statistic, test.favours_first), (statistic, false));
            assert_near(test.p, p);
        }
    }

    #[test]
    fn no_data_and_equal_data_show_no_difference() {
        assert_eq!(wilcoxon([0.0, 0.0].into_iter()).p, 1.0);
        for (blocks, entrants) in [(vec![], 3), (vec![vec![4.0; 3]; 5], 3), (vec![vec![1.0]], 1)] {
            assert_eq!(friedman(&blocks, entrants).p, 1.0);
        }
    }

    #[test]
    fn holm_keeps_the_order_of_the_p_values() {
        let corrected = holm(&[0.04, 0.01, 0.03, 0.6]);
        corrected.into_iter().zip([0.09, 0.04, 0.09, 0.6]).for_each(|(found, expected)| assert_near(found, expected));
    }

    #[test]
    fn a_box_has_interpolated_quartiles_and_leaves_outliers_out() {
        let spread = Spread::of(vec![9.0, 1.0, 40.0, 4.0, 6.0, 3.0]);
        assert_eq!(spread, Some(Spread { quartiles: [3.25, 5.0, 8.25], whiskers: [1.0, 9.0], outliers: vec![40.0] }));
        assert_eq!(Spread::of(Vec::new()), None);
    }
}
