//! Plots of results, as SVG.
//!
//! ```
//! let powers: Vec<_> = (0..20).map(|n| (1u32 << n).into()).collect();
//! assert!(dehn_draw::plot::growth("doubling", &powers, Some(2.0))?.contains("lower bound"));
//! # Ok::<(), dehn::Error>(())
//! ```

mod panel;

use dehn::series::log2;
use dehn::{BigUint, Error, Result};

use self::panel::{Panel, figure};

/// f(n)^(1/n) against 1/n, and f(n)/f(n−1) against n, where `terms[n]` is f(n).
///
/// For F this is Figure 9 of Elder, Fusy and Rechnitzer, which starts at n = 50; so does any long series.
pub fn growth(title: &str, terms: &[BigUint], lower_bound: Option<f64>) -> Result<String> {
    let logs: Vec<f64> = terms.iter().map(log2).take_while(|log| log.is_finite()).collect();
    if logs.len() < 3 {
        return Err(Error::input("a plot needs at least three terms that are not zero"));
    }
    let indices = (logs.len() / 4).clamp(1, 50)..logs.len();
    let roots = indices.clone().map(|n| (1.0 / n as f64, (logs[n] / n as f64).exp2()));
    let ratios = indices.map(|n| (n as f64, (logs[n] - logs[n - 1]).exp2()));
    let mut panels = [
        Panel::new("1/n", "n-th root of f(n)").points("", roots).including_x(0.0),
        Panel::new("n", "f(n) / f(n−1)").points("", ratios),
    ];
    if let Some(bound) = lower_bound {
        panels = panels.map(|panel| panel.horizontal(&format!("lower bound {bound:.6}"), bound));
    }
    Ok(figure(title, panels.into()))
}
