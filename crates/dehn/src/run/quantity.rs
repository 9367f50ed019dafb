//! Durations, sizes and counts as people type them.

use std::time::Duration;

use crate::{Error, Result};

/// Splits `1.5e3ms` into a finite number that is not negative, and its unit in lower case.
fn number_and_unit(text: &str) -> Option<(f64, String)> {
    let text = text.trim();
    let number = text.trim_end_matches(char::is_alphabetic);
    let value: f64 = number.trim().parse().ok()?;
    (value.is_finite() && value >= 0.0).then(|| (value, text[number.len()..].to_lowercase()))
}

/// Reads `90`, `1.5s`, `200ms`, `10m`, `2h`, `3d` or `HH:MM:SS`. A bare number is seconds.
pub fn parse_duration(text: &str) -> Result<Duration> {
    let seconds = || {
        if let [hours, minutes, seconds] = text.split(':').collect::<Vec<_>>()[..] {
            let part = |part: &str| part.trim().parse::<u32>().ok().map(f64::from);
            return Some(3600.0 * part(hours)? + 60.0 * part(minutes)? + part(seconds)?);
        }
        let (value, unit) = number_and_unit(text)?;
        let scale = match unit.as_str() {
            "ms" => 1e-3,
            "" | "s" | "sec" => 1.0,
            "m" | "min" => 60.0,
            "h" => 3600.0,
            "d" => 86400.0,
            _ => return None,
        };
        Some(value * scale)
    };
    let duration = seconds().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| Error::input("expected a duration such as 90s, 10m, 2h, 3d or 01:30:00"))
}

/// Reads `500M`, `1.5G` or `16GiB`, in powers of 1024. A bare number is bytes.
pub fn parse_bytes(text: &str) -> Result<u64> {
    let bytes = number_and_unit(text).and_then(|(value, unit)| {
        let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(&unit);
        let power = ["", "k", "m", "g", "t"].iter().position(|&known| known == prefix)?;
        Some((value * 1024f64.powi(power as i32)) as u64)
    });
    bytes.ok_or_else(|| Error::input("expected a size such as 500M or 16G"))
}

/// Reads `1000000`, `1_000_000` or `1e6`.
pub fn parse_count(text: &str) -> Result<u64> {
    let digits = text.trim().replace('_', "");
    if let Ok(count) = digits.parse() {
        return Ok(count);
    }
    match digits.parse::<f64>() {
        Ok(value) if value < 0.0 => Err(Error::input("expected a whole number that is not negative")),
        Ok(value) if value >= 2f64.powi(53) => Err(Error::input("this number is too large")),
        Ok(value) if value.fract() == 0.0 => Ok(value as u64),
        _ => Err(Error::input("expected a whole number such as 20 or 1e6")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_quantities() {
        assert_eq!(parse_duration("1.5m").unwrap(), Duration::from_secs(90));
        assert_eq!(parse_duration("01:00:05").unwrap(), Duration::from_secs(3605));
        assert_eq!(parse_bytes("1.5 GiB").unwrap(), 3 << 29);
        assert_eq!(parse_count("2e9").unwrap(), 2_000_000_000);
    }

    #[test]
    fn refuses_nonsense() {
        for text in ["", "-1", "nan", "inf", "1e400", "3 parsecs", "ten"] {
            assert!(parse_duration(text).is_err() && parse_bytes(text).is_err(), "{text}");
            assert!(parse_count(text).is_err(), "{text}");
        }
    }
}
