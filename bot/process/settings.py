"""Every setting, from the environment or `.env`. `.env.example` explains them."""

import re
from dataclasses import dataclass
from datetime import time
from pathlib import Path
from typing import Annotated, Any
from urllib.parse import urlsplit

from platformdirs import user_data_path
from pydantic import BeforeValidator, Field, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from bot.process.errors import OperatorError

TELEGRAMS_OWN_API = "https://api.telegram.org"


class SettingsError(OperatorError):
    pass


@dataclass(frozen=True, slots=True)
class Operator:
    name: str | None = None
    contact: str | None = None
    desk_hours: str | None = None


@dataclass(frozen=True, slots=True)
class QuietHours:
    start: time
    end: time

    def __contains__(self, moment: time) -> bool:
        if self.start <= self.end:
            return self.start <= moment < self.end
        return moment >= self.start or moment < self.end


def _quiet_hours(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    if value.strip().lower() == "off":
        return None
    found = re.fullmatch(r"\s*(\d\d?):(\d\d)\s*[-–]\s*(\d\d?):(\d\d)\s*", value)
    if not found:
        raise ValueError("write it as 21:00-08:00, or off")
    h1, m1, h2, m2 = map(int, found.groups())
    return QuietHours(time(0 if h1 == 24 else h1, m1), time(0 if h2 == 24 else h2, m2))


def _user_ids(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    words = value.replace(",", " ").split()
    if not all(re.fullmatch(r"[1-9][0-9]{0,15}", word) for word in words):
        raise ValueError("list numeric Telegram user ids, separated by commas")
    return tuple(dict.fromkeys(map(int, words)))


def _address(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    if value.strip().lower() == "off":
        return None
    found = re.fullmatch(r"(?:\[?([\w.:-]*?)\]?:)?([0-9]{1,5})", value.strip())
    if not found or int(found[2]) > 65535:
        raise ValueError("write it as 127.0.0.1:8080, or as a port alone")
    return found[1] or "127.0.0.1", int(found[2])


Address = Annotated[tuple[str, int] | None, NoDecode, BeforeValidator(_address)]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_file=".env",
        env_file_encoding="utf-8-sig",
        env_prefix="PLYNOBOT_",
        env_ignore_empty=True,
        extra="ignore",
        frozen=True,
        str_strip_whitespace=True,
    )

    telegram_bot_token: SecretStr | None = Field(None, validation_alias="TELEGRAM_BOT_TOKEN")
    telegram_api_url: str = Field(TELEGRAMS_OWN_API, validation_alias="TELEGRAM_API_URL")
    db: Path = Field(default_factory=lambda: user_data_path("plynobot") / "plynobot.db")
    messages_per_second: float = Field(30, gt=0, allow_inf_nan=False)
    operator_name: str | None = Field(None, max_length=200)
    operator_contact: str | None = Field(None, max_length=200)
    agents: Annotated[tuple[int, ...], NoDecode, BeforeValidator(_user_ids)] = ()
    price_editors: Annotated[tuple[int, ...], NoDecode, BeforeValidator(_user_ids)] = ()
    desk_hours: str | None = Field(None, max_length=200)
    quiet_hours: Annotated[QuietHours | None, NoDecode, BeforeValidator(_quiet_hours)] = QuietHours(
        time(21), time(8)
    )
    # The address of a sheet, or the word "regulator".
    sync_source: str | None = None
    regulator_url: str = "https://srovnavac.eru.gov.cz"
    webhook_url: str | None = None
    webhook_secret: SecretStr | None = None
    webhook_listen: Address = ("127.0.0.1", 8443)
    health_listen: Address = ("127.0.0.1", 8765)
    https_proxy: SecretStr | None = Field(None, validation_alias="HTTPS_PROXY")
    http_proxy: SecretStr | None = Field(None, validation_alias="HTTP_PROXY")
    all_proxy: SecretStr | None = Field(None, validation_alias="ALL_PROXY")
    no_proxy: str = Field("", validation_alias="NO_PROXY")

    @property
    def operator(self) -> Operator:
        return Operator(self.operator_name, self.operator_contact, self.desk_hours)

    @property
    def self_hosted(self) -> bool:
        return self.telegram_api_url != TELEGRAMS_OWN_API

    def proxy_for(self, url: str) -> str | None:
        """Worked out once: aiohttp's `trust_env` would do it in a thread for every request."""
        from urllib import request

        parts = urlsplit(url)
        secret = (
            self.https_proxy if parts.scheme == "https" else self.http_proxy
        ) or self.all_proxy
        bypassed = request.proxy_bypass_environment  # type: ignore[attr-defined]
        if secret is None or bypassed(parts.netloc, {"no": self.no_proxy}):
            return None
        proxy = secret.get_secret_value()
        proxy = proxy if "://" in proxy else f"http://{proxy}"
        if not proxy.startswith(("http://", "https://")):
            name = f"{parts.scheme.upper()}_PROXY"
            raise SettingsError(f"only an http:// or https:// proxy can be used; set {name} to one")
        return proxy

    @field_validator("telegram_api_url", "regulator_url", "webhook_url")
    @classmethod
    def _is_web_address(cls, value: str | None) -> str | None:
        if value is not None and not re.fullmatch(r"https?://[^\s/]+\S*", value):
            raise ValueError("must begin with http:// or https://")
        return value

    @field_validator("telegram_api_url", "regulator_url")
    @classmethod
    def _as_root(cls, value: str) -> str:
        return value.rstrip("/")

    @field_validator("sync_source")
    @classmethod
    def _is_source(cls, value: str | None) -> str | None:
        if value is not None and not re.fullmatch(r"regulator|https?://\S+", value):
            raise ValueError("must be the http(s):// address of a sheet, or the word regulator")
        return value

    @field_validator("webhook_secret")
    @classmethod
    def _is_secret(cls, value: SecretStr | None) -> SecretStr | None:
        if value is not None and not re.fullmatch(
            r"[A-Za-z0-9_-]{1,256}", value.get_secret_value()
        ):
            raise ValueError("use up to 256 letters, digits, hyphens and underscores")
        return value

    @field_validator("db")
    @classmethod
    def _expand_home(cls, value: Path) -> Path:
        return value.expanduser()


def read_settings() -> Settings:
    """Errors name the variable and never repeat its value, which may be the token."""
    try:
        return Settings()
    except UnicodeDecodeError:
        raise SettingsError(".env is not UTF-8 text; save it as UTF-8") from None
    except ValidationError as error:
        lines = (
            f"{_variable(str(each['loc'][0]))}: {each['msg'].removeprefix('Value error, ')}"
            for each in error.errors()
        )
        raise SettingsError("; ".join(lines)) from None


def _variable(field: str) -> str:
    name = field.upper()
    return name if name.startswith("TELEGRAM_") else f"PLYNOBOT_{name}"
