-- The months of a year.
module Data.Time.Calendar.MonthDay (monthAndDayToDayOfYear, monthAndDayToDayOfYearValid, dayOfYearToMonthAndDay, monthLength) where

import Purec.Time.Day
