"""Henneberg's substitute member."""
