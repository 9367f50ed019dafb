//! Plots of results, as SVG.
//!
//! ```
//! use dehn::{Run, catalog::{Counting, Group}, collect};
//! let rows = collect(|emit| Group::parse("F")?.growth(&Counting::to(20), &Run::new(), emit))?;
//! assert!(dehn_draw::plot::growth("Growth of F", &rows, Some(2.618))?.contains("lower bound"));
//! # Ok::<(), dehn::Error>(())
//! ```

mod panel;

use dehn::catalog::{Row, Value};
use dehn::{Error, Result};

use self::panel::{Panel, figure};

/// f(n)^(1/n) against 1/n, and f(n)/f(n−1) against n, where f(n) is the `count` of row n.
///
/// For F this is Figure 9 of Elder, Fusy and Rechnitzer, which starts at n = 50; so does any long series.
pub fn growth(title: &str, rows: &[Row], lower_bound: Option<f64>) -> Result<String> {
    let logs: Vec<f64> =
        rows.iter().map_while(|row| log2(row.get("count")?).filter(|log| log.is_finite())).collect();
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

/// The binary logarithm of a number of any size.
fn log2(value: &Value) -> Option<f64> {
    match value {
        Value::Big(value) => Some(dehn::series::log2(value.magnitude())),
        Value::Float(value) => Some(value.log2()),
        Value::Decimal(text) => {
            let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
            Some(
                mantissa.parse::<f64>().ok()?.log2()
                    + exponent.parse::<f64>().ok()? * std::f64::consts::LOG2_10,
            )
        }
        _ => None,
    }
}
